import type { RegisterInfo, Selection } from "@idem/api";
import { titleOf } from "@idem/api";
import type { Batch } from "@idem/core";
import type { NewRecord } from "@idem/prefixes";
import type { Part } from "@idem/service";
import {
  changeToRestore,
  checkPinned,
  contextsFor,
  type Erasures,
  formatFor,
  inErasurePages,
  pick,
  type Restored,
  type RestoreOptions,
  sourceOf,
} from "@idem/service";
import { readRegisters } from "../../postgres/catalog/catalog.js";
import { addErasures, readErasures } from "../../postgres/catalog/erasures.js";
import { noteFloor } from "../../postgres/catalog/floors.js";
import {
  lockContext,
  readContextNames,
  readSnapshot,
  writeChange,
} from "../../postgres/contexts/context-store.js";
import { checkChange, pinContexts } from "../../postgres/contexts/pinned.js";
import type { Connection } from "../../postgres/database/connection.js";
import { RegisterChanged } from "../../postgres/errors/classify.js";
import { dropLocalRows } from "../../postgres/layouts/rows/set-storage.js";
import { markRepaired } from "../../postgres/recovery/restore-marks.js";
import { dropAllUnclaimed, RegisterRestore } from "../../postgres/recovery/restore-registers.js";
import { inSnapshot } from "../../postgres/table/snapshot.js";
import type { CachedRegister } from "../registers/cached-register.js";
import type { Engine } from "../registers/engine.js";
import { infoOf } from "../registers/info-of.js";
import type { RegisterDirectory } from "../registers/register-directory.js";
import { awaitsRestore } from "../registers/restore-wait.js";
import { outwaitLeases } from "./edit-catalog.js";

/** Takes registers and contexts out of the database, and puts them in. */
export class Backups {
  readonly #engine: Engine;
  readonly #registers: RegisterDirectory;

  constructor(engine: Engine, registers: RegisterDirectory) {
    this.#engine = engine;
    this.#registers = registers;
  }

  backup(selection: Selection, signal: AbortSignal): AsyncGenerator<Part, void> {
    const start = async (): Promise<AsyncIterable<Part>> => {
      const opened: CachedRegister[] = [];
      for (const key of pick(selection, await this.#registers.list(), "the server")) {
        const { register, obstacle } = await this.#registers.review(key);
        if (!register.table.keyed) throw obstacle;
        // Such a backup would be empty, and might take the place of the one that is awaited.
        if (register.table.register.awaits_restore) throw awaitsRestore(key);
        opened.push(register);
      }
      const tables = opened.map(({ table }) => table.name);
      const read = (connection: Connection): AsyncIterable<Part> =>
        this.#read(connection, selection, opened, signal);
      return inSnapshot(this.#engine.database, tables, read, signal);
    };
    return this.#registers.holdSnapshot(start, signal);
  }

  /** `parts` throws unless the file is whole. */
  async restore(parts: AsyncIterable<Part>, options: RestoreOptions, signal: AbortSignal): Promise<Restored> {
    const { database, log } = this.#engine;
    const { exact } = options;
    const restored = await database
      .transactOnce((connection) => this.#write(connection, parts, options, signal), signal)
      .finally(() =>
        dropAllUnclaimed(database).catch((err) => log.debug({ err }, "could not tidy up after a restore")),
      );
    for (const { kind, name, storage, skips } of restored.registers) {
      if (storage === "distributed")
        await database.patient.use((connection) => dropLocalRows(database, connection, { kind, name }));
      log.info({ kind, name, ...(!exact && skips.at(-1)) }, `${titleOf({ kind, name })} was restored`);
      if (!exact) this.#registers.countsOf({ kind, name }).skips++;
    }
    await outwaitLeases();
    return restored;
  }

  async *#read(
    connection: Connection,
    selection: Selection,
    opened: CachedRegister[],
    signal: AbortSignal,
  ): AsyncGenerator<Part, void> {
    const { database } = this.#engine;
    const listed = pick(selection, await readRegisters(database, connection), "the server");
    if (listed.length !== opened.length) throw new RegisterChanged();
    const infos = opened.map(({ info }) => info);
    yield formatFor(infos);
    for (const { table, reader } of opened) {
      const lastId = await table.readLastId(connection);
      yield { type: "register", register: infoOf(database, table.register), lastId };
      for await (const entries of reader.pages(connection, signal)) yield { type: "entries", entries };
      const after: Erasures["after"] = (count, limit) =>
        readErasures(database, connection, table.register, count, limit);
      for await (const erasures of table.register.erased > 0 ? inErasurePages({ after }, 0, signal) : [])
        yield { type: "erasures", erasures };
    }
    for (const name of contextsFor(selection, infos, await readContextNames(database, connection)))
      yield {
        type: "context",
        name,
        records: (await readSnapshot(database, connection, name))?.records ?? [],
      };
  }

  async #write(
    connection: Connection,
    parts: AsyncIterable<Part>,
    options: RestoreOptions,
    signal: AbortSignal,
  ): Promise<Restored> {
    const { database, witnesses, settings } = this.#engine;
    const restore = new RegisterRestore(database, connection, {
      ...options,
      distance: BigInt(settings.skipAhead),
      witnesses,
      shared: this.#engine,
      signal,
    });
    const restored = { registers: [] as RegisterInfo[], values: 0 };
    const contexts = new Map<string, NewRecord[]>();
    const reader = parts[Symbol.asyncIterator]();
    let part: Part | undefined = (await reader.next()).value;
    /** Reads on up to the next part that is no entries. */
    async function* entries(): AsyncGenerator<Batch, void> {
      for (part = (await reader.next()).value; part?.type === "entries"; part = (await reader.next()).value) {
        restored.values += part.entries.length;
        yield part.entries;
      }
    }
    while (part) {
      if (part.type === "register") {
        let row = await restore.add(part.register, part.lastId, entries());
        for (let next: Part | undefined = part as Part | undefined; next?.type === "erasures"; next = part) {
          row = await addErasures(database, connection, row, next.erasures, null);
          part = (await reader.next()).value;
        }
        restored.registers.push(infoOf(database, row));
      } else {
        if (part.type === "context") {
          await this.#writeContext(connection, part, restored.registers);
          contexts.set(part.name, part.records);
        }
        part = (await reader.next()).value;
      }
    }
    for (const register of restored.registers) {
      if (!register.contexts) continue;
      const now = await pinContexts(database, connection, register.contexts);
      checkPinned(
        register,
        register.contexts.map((name) => sourceOf(name, contexts.get(name))),
        now,
      );
    }
    await noteFloor(database, connection, options);
    await markRepaired(database, connection, restored.registers);
    return { ...restored, contexts: [...contexts.keys()] };
  }

  async #writeContext(
    connection: Connection,
    part: Part & { type: "context" },
    restored: RegisterInfo[],
  ): Promise<void> {
    const { database } = this.#engine;
    await lockContext(database, connection, part.name);
    const stored = await readSnapshot(database, connection, part.name);
    const change = changeToRestore(part, stored?.records ?? []);
    if (!change) return;
    await checkChange(database, connection, part.name, () => change.added, restored);
    await writeChange(database, connection, part.name, change);
  }
}

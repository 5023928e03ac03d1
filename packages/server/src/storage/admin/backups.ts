import type { RegisterInfo, Selection } from "@idem/api";
import { titleOf } from "@idem/api";
import type { Part } from "@idem/service";
import { changeToRestore, pick, picksAll, type Restored } from "@idem/service";
import { readRegisters } from "../../postgres/catalog/catalog.js";
import { dropLocalRows } from "../../postgres/catalog/set-storage.js";
import {
  lockContext,
  readContextNames,
  readSnapshot,
  writeChange,
} from "../../postgres/contexts/context-store.js";
import type { Connection } from "../../postgres/database/connection.js";
import { RegisterChanged } from "../../postgres/errors/classify.js";
import { RestoredTable } from "../../postgres/recovery/restore-table.js";
import { inSnapshot } from "../../postgres/values/read-values.js";
import type { CachedRegister } from "../registers/cached-register.js";
import type { Engine } from "../registers/engine.js";
import { hashValues } from "../registers/hash.js";
import { infoOf } from "../registers/info-of.js";
import type { RegisterDirectory } from "../registers/register-directory.js";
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
        opened.push(register);
      }
      const tables = opened.map(({ table }) => table);
      const read = (connection: Connection): AsyncIterable<Part> =>
        this.#read(connection, selection, opened, signal);
      return inSnapshot(this.#engine.database, tables, read, signal);
    };
    return this.#registers.holdSnapshot("admin", start, signal);
  }

  /** `parts` throws unless the file is whole. */
  async restore(parts: AsyncIterable<Part>, exact: boolean, signal: AbortSignal): Promise<Restored> {
    const { database, log } = this.#engine;
    const restored = await database.transactOnce(
      (connection) => this.#write(connection, parts, exact, signal),
      signal,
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
    for (const { table, reader } of opened) {
      const lastId = await table.readLastId(connection);
      yield { type: "register", register: infoOf(database, table.register), lastId };
      for await (const entries of reader.pages(connection, { afterId: 0n }, signal))
        yield { type: "entries", entries };
    }
    for (const name of picksAll(selection) ? await readContextNames(database, connection) : [])
      yield {
        type: "context",
        name,
        records: (await readSnapshot(database, connection, name))?.records ?? [],
      };
  }

  async #write(
    connection: Connection,
    parts: AsyncIterable<Part>,
    exact: boolean,
    signal: AbortSignal,
  ): Promise<Restored> {
    const { database, hash, witnesses, settings } = this.#engine;
    const tables: RestoredTable[] = [];
    const contexts: string[] = [];
    let values = 0;
    for await (const part of parts) {
      if (part.type === "entries") {
        const rows = await hashValues(part.entries, hash, signal);
        await tables.at(-1)?.add(rows);
        values += rows.length;
        continue;
      }
      await tables.at(-1)?.flush();
      if (part.type === "register")
        tables.push(await RestoredTable.create(database, connection, part.register, part.lastId));
      else contexts.push(await this.#writeContext(connection, part));
    }

    await tables.at(-1)?.flush();
    const registers: RegisterInfo[] = [];
    for (const table of tables) {
      await table.index();
      if (!exact) await table.skipAhead(witnesses, BigInt(settings.skipAhead));
      registers.push(infoOf(database, await table.read()));
    }
    return { registers, values, contexts };
  }

  async #writeContext(
    connection: Connection,
    { name, records }: Part & { type: "context" },
  ): Promise<string> {
    const { database } = this.#engine;
    await lockContext(database, connection, name);
    const stored = await readSnapshot(database, connection, name);
    const change = changeToRestore(name, stored?.records ?? [], records);
    if (change) await writeChange(database, connection, name, change);
    return name;
  }
}

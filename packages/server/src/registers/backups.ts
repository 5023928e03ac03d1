import { isDeepStrictEqual } from "node:util";
import { Code } from "@connectrpc/connect";
import type { RegisterInfo, Selection } from "@idem/api";
import { refusal } from "@idem/api";
import { inTurns } from "@idem/core";
import { type Change, Editor } from "@idem/prefixes";
import type { Part } from "@idem/service";
import { pick, picksAll } from "@idem/service";
import { readRegisters, titleOf } from "../postgres/catalog.js";
import type { Connection } from "../postgres/connection.js";
import { lockContext, readContextNames, readSnapshot, writeChange } from "../postgres/context-store.js";
import { RegisterChanged } from "../postgres/errors.js";
import { inSnapshot } from "../postgres/read-values.js";
import { RestoredTable } from "../postgres/restore-table.js";
import { type Row, toRow } from "../postgres/rows.js";
import { dropLocalRows } from "../postgres/set-storage.js";
import { describe } from "./describe.js";
import { outwaitLeases } from "./manager.js";
import type { Engine, Register } from "./register.js";
import type { Registers } from "./registers.js";

export interface Restored {
  readonly registers: RegisterInfo[];
  readonly values: number;
  readonly contexts: string[];
}

/** Takes registers and contexts out of the database, and puts them in. */
export class Backups {
  readonly #engine: Engine;
  readonly #registers: Registers;

  constructor(engine: Engine, registers: Registers) {
    this.#engine = engine;
    this.#registers = registers;
  }

  backup(selection: Selection, signal: AbortSignal): AsyncGenerator<Part, void> {
    const start = async (): Promise<AsyncIterable<Part>> => {
      const opened: Register[] = [];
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
    return this.#registers.holdSnapshot(start, signal);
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
    opened: Register[],
    signal: AbortSignal,
  ): AsyncGenerator<Part, void> {
    const { database } = this.#engine;
    const listed = pick(selection, await readRegisters(database, connection), "the server");
    if (listed.length !== opened.length) throw new RegisterChanged();
    for (const { table, reader } of opened) {
      const lastId = await table.readLastId(connection);
      yield { type: "register", register: describe(database, table.register), lastId };
      for await (const { ids, values } of reader.pages(connection, 0n, signal))
        yield { type: "entries", ids, values };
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
        const rows: Row[] = [];
        await inTurns(
          part.values,
          (value, i) => rows.push(toRow(hash(value), value, i, part.ids[i] as bigint)),
          signal,
        );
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
      registers.push(describe(database, await table.read()));
    }
    return { registers, values, contexts };
  }

  /** What a CURIE means decides its ID, so a context is never mixed with one that differs from it. */
  async #writeContext(
    connection: Connection,
    { name, records }: Part & { type: "context" },
  ): Promise<string> {
    const { database } = this.#engine;
    await lockContext(database, connection, name);
    const changeOf = (all: typeof records): Change => {
      const editor = new Editor();
      for (const record of all) editor.store(record);
      return editor.takeChange() ?? { removed: [], added: [] };
    };
    const change = changeOf(records);
    const stored = changeOf((await readSnapshot(database, connection, name))?.records ?? []);
    if (stored.added.length === 0) await writeChange(database, connection, name, change);
    else if (!isDeepStrictEqual(stored, change)) {
      throw refusal(
        Code.AlreadyExists,
        `the context "${name}" has other prefixes here; drop it with \`idem prefixes drop ${name}\`, or leave the contexts out with --register`,
      );
    }
    return name;
  }
}

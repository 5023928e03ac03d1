import { Code } from "@connectrpc/connect";
import type { ForeignTable, RegisterInfo } from "@idem/client";
import {
  checkBatchSize,
  invalidArgument,
  noSuchRegister,
  refusal,
  registerExists,
} from "@idem/client/internal";
import { InvalidValue, inTurns } from "@idem/core";
import { adoptTable } from "../postgres/adopted/adopt-table.js";
import { inspectTable } from "../postgres/adopted/inspect-table.js";
import {
  createRegister,
  type NewRegister,
  type RegisterKey,
  type RegisterRow,
  readRegisters,
  tableOf,
} from "../postgres/catalog.js";
import type { Connection } from "../postgres/connection.js";
import { copyEntries } from "../postgres/copy-entries.js";
import { readAll } from "../postgres/read-values.js";
import { RegisterTable } from "../postgres/register-table.js";
import { type Row, toRow } from "../postgres/rows.js";
import { dropLocalRows, setStorage } from "../postgres/set-storage.js";
import { rulesOf } from "./kinds.js";
import type { Engine } from "./register.js";

/** Entries, and perhaps a table to take more from. */
export interface Entries {
  readonly ids: bigint[];
  readonly values: string[];
  readonly table?: ForeignTable;
}

/** What an administrator does with registers. */
export class Manager {
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  async list(): Promise<RegisterInfo[]> {
    const { database } = this.#engine;
    return (await database.use((connection) => readRegisters(database, connection))).map((row) =>
      this.#describe(row),
    );
  }

  create(register: NewRegister, signal: AbortSignal): Promise<RegisterInfo> {
    const { database } = this.#engine;
    return this.#change(register, signal, async (connection) => {
      if (!(await createRegister(database, connection, register)))
        throw registerExists(register.kind, register.name);
      await setStorage(database, connection, await this.#find(connection, register), register.storage);
    });
  }

  async alter(register: NewRegister, signal: AbortSignal): Promise<RegisterInfo> {
    const { database } = this.#engine;
    const altered = await this.#change(register, signal, async (connection) =>
      setStorage(database, connection, await this.#find(connection, register), register.storage),
    );
    if (altered.storage === "distributed")
      await database.patient.use((connection) => dropLocalRows(database, connection, register), signal);
    return altered;
  }

  adopt(register: NewRegister, table: ForeignTable, signal: AbortSignal): Promise<RegisterInfo> {
    return this.#change(register, signal, async (connection) => {
      if (!(await adoptTable(this.#engine.database, connection, register, table)))
        throw registerExists(register.kind, register.name);
    });
  }

  async copy(key: RegisterKey, source: AsyncIterable<Entries>, signal: AbortSignal): Promise<number> {
    const { database } = this.#engine;
    const register = await database.use((connection) => this.#find(connection, key), signal);
    if (register.adopted)
      throw refusal(Code.FailedPrecondition, "the register is adopted; copy into one that was created");
    return copyEntries(database, register, this.#rowsOf(register, source, signal), signal);
  }

  async *#rowsOf(
    register: RegisterRow,
    source: AsyncIterable<Entries>,
    signal: AbortSignal,
  ): AsyncGenerator<Row[], void> {
    const { database, settings, hash } = this.#engine;
    const { canonical } = rulesOf(register, settings);
    const toRows = async ({ ids, values }: Entries): Promise<Row[]> => {
      const rows: Row[] = [];
      const add = (text: string, place: number): void => {
        const id = ids[place] as bigint;
        try {
          const value = canonical(text);
          rows.push(toRow(hash(value), value, place, id));
        } catch (error) {
          throw error instanceof InvalidValue
            ? invalidArgument(`ID ${id}: ${error.message}; nothing was copied`)
            : error;
        }
      };
      await inTurns(values, add, signal);
      return rows;
    };
    for await (const { ids, values, table } of source) {
      checkBatchSize(ids.length, settings.maxBatchValues);
      if (ids.length !== values.length || ids.some((id) => id < 1n))
        throw invalidArgument("ids: give one positive ID for each value");
      if (ids.length > 0) yield await toRows({ ids, values });
      if (!table) continue;
      const adopted = await database.use(
        (connection) => inspectTable(connection, register.kind, table),
        signal,
      );
      const pages = readAll(
        new RegisterTable(database, { ...register, adopted }),
        0n,
        { rows: 10_000, bytes: 2 ** 22 },
        signal,
      );
      for await (const page of pages) yield await toRows(page);
    }
  }

  /** Changes to the catalog take turns, so that each decides on what is true. */
  #change(
    key: RegisterKey,
    signal: AbortSignal,
    work: (connection: Connection) => Promise<void>,
  ): Promise<RegisterInfo> {
    const { database } = this.#engine;
    const inTurn = async (connection: Connection): Promise<RegisterInfo> => {
      await connection.lock(`${database.schema}/${key.kind}/${key.name}`);
      await work(connection);
      return this.#describe(await this.#find(connection, key));
    };
    return database.patient.use((connection) => connection.transaction(() => inTurn(connection)), signal);
  }

  async #find(connection: Connection, key: RegisterKey): Promise<RegisterRow> {
    const [row] = await readRegisters(this.#engine.database, connection, key);
    if (!row) throw noSuchRegister(key.kind, key.name);
    return row;
  }

  #describe(row: RegisterRow): RegisterInfo {
    const { name, kind, syntax, gin_index, storage, identity } = row;
    return {
      name,
      kind,
      syntax: syntax ?? undefined,
      ginIndex: gin_index,
      storage,
      identity,
      table: tableOf(this.#engine.database, row),
    };
  }
}

import { Code } from "@connectrpc/connect";
import type { RegisterInfo } from "@idem/api";
import { refusal, registerExists, titleOf } from "@idem/api";
import type { Batch } from "@idem/core";
import {
  lockRegister,
  type NewRegisterRow,
  type RegisterRow,
  readRegisters,
  sequenceOf,
  tableOf,
  toNewRow,
  updateRegister,
} from "../catalog/catalog.js";
import { buildIndexes } from "../catalog/indexes.js";
import { createBareRegister, takeName } from "../catalog/lifecycle.js";
import { hasCitus, setStorage } from "../catalog/set-storage.js";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { examine } from "../table/examine.js";
import type { Witnesses } from "../table/witness.js";
import { copyRows } from "../values/insert-rows.js";
import { greatest, skipAhead } from "./skip-ahead.js";

/** One register on its way in from a backup, within the transaction of the whole restore. */
export class RestoredTable {
  readonly #database: Database;
  readonly #connection: Connection;
  readonly #register: NewRegisterRow;
  #copying: Promise<void> = Promise.resolve();

  private constructor(database: Database, connection: Connection, register: NewRegisterRow) {
    this.#database = database;
    this.#connection = connection;
    this.#register = register;
  }

  /** `lastId` is the highest ID that the register may have given out when it was backed up. */
  static async create(
    database: Database,
    connection: Connection,
    { kind, name, syntax, ginIndex, storage, identity, lineage, skips }: RegisterInfo,
    lastId: bigint,
  ): Promise<RestoredTable> {
    const possible = storage === "unlogged" || (storage === "distributed" && (await hasCitus(connection)));
    const register = toNewRow({ kind, name, syntax, ginIndex, storage: possible ? storage : "logged" });
    await lockRegister(database, connection, register);
    const floor = await takeName(database, connection, register);
    if (floor === undefined || !(await createBareRegister(database, connection, register)))
      throw registerExists(kind, name, true);
    await updateRegister(database, connection, register, {
      identity,
      lineage,
      skips: [...skips],
    });
    const last = greatest(lastId, floor);
    if (last > 0n) await connection.query("select setval($1, $2)", [sequenceOf(database, register), last]);
    return new RestoredTable(database, connection, register);
  }

  /** Returns once the rows before these are in, so that the next can be prepared meanwhile. */
  async add(rows: Batch): Promise<void> {
    await this.#copying;
    this.#copying = copyRows(tableOf(this.#database, this.#register), this.#connection, rows);
    // The next step reports a failure.
    this.#copying.catch(() => undefined);
  }

  /** Call it before anything else uses the connection. */
  flush(): Promise<void> {
    return this.#copying;
  }

  /** Builds the indexes, which is much faster than keeping them up row by row. */
  async index(): Promise<void> {
    const [database, connection, register] = [this.#database, this.#connection, this.#register];
    if (!(await buildIndexes(database, connection, { ...register, storage: "logged" })))
      throw refusal(Code.InvalidArgument, `the backup has a value twice in ${titleOf(register)}`);
    await setStorage(database, connection, await this.read(), register.storage);
    await connection.query(`analyze ${tableOf(database, register)}`);
  }

  /** IDs may have been given out after the backup was made. */
  async skipAhead(witnesses: Witnesses, distance: bigint): Promise<void> {
    const examined = await examine(this.#database, this.#connection, this.#register, witnesses);
    const cause = "it was restored from a backup";
    await skipAhead(this.#database, this.#connection, examined, { cause, distance, newIdentity: true });
  }

  async read(): Promise<RegisterRow> {
    return (await readRegisters(this.#database, this.#connection, this.#register))[0] as RegisterRow;
  }
}

import type { Batch } from "@idem/core";
import { mapInOrder } from "@idem/core";
import type { Counts } from "@idem/service";
import type { NewRegisterRow } from "../../catalog/catalog.js";
import { partOf, usualNameOf } from "../../catalog/catalog.js";
import { exists, lastIdOf, lockTable, renameRelation } from "../../catalog/relations.js";
import type { Connection } from "../../database/connection.js";
import type { Database } from "../../database/database.js";
import type { Bind } from "../../table/bind.js";
import type { Counter } from "../../table/examined.js";
import type { OwnLayout, Shared, Store } from "../../table/layout.js";
import { missingSequence } from "../../table/layout.js";
import type { RegisterTable } from "../../table/register-table.js";
import { hashValues } from "../../table/sha256.js";
import { checkInSnapshot } from "../../table/snapshot.js";
import type { Mark } from "../../table/witness.js";
import { findAndInsert } from "../keyed/find-and-insert.js";
import type { RowStore } from "../keyed/id-store.js";
import { measureRows } from "../keyed/measure-rows.js";
import { rowReader } from "../keyed/row-reader.js";
import { checkRows } from "./check-rows.js";
import { copyEntries } from "./copy-entries.js";
import { eraseRows } from "./erase-rows.js";
import { findIds } from "./find-ids.js";
import { buildIndexes, readIndexes } from "./indexes.js";
import { copyRows, insertRows } from "./insert-rows.js";
import { lockSequence, sequenceOf, tableOf } from "./sequence.js";
import { alterTable } from "./set-storage.js";

/** A row for each value, found by its hash and numbered by a sequence. docs/architecture.md has the stored format. */
export class RowsLayout implements OwnLayout {
  readonly table: string;
  readonly joinTable: string;
  readonly maxId: string;
  readonly lockedByWriters: string;
  readonly keyColumn = "hash";
  readonly obstacleOf = missingSequence;
  readonly keyRemedy = "run `idem recover`";
  readonly #database: Database;
  readonly #register: NewRegisterRow;
  readonly #sequence: string;

  constructor(database: Database, register: NewRegisterRow) {
    this.table = tableOf(database, register);
    this.joinTable = this.table;
    this.maxId = `(select max(id) from ${this.table})`;
    this.#database = database;
    this.#register = register;
    this.#sequence = sequenceOf(database, register);
    this.lockedByWriters = this.#sequence;
  }

  open(table: RegisterTable, shared: Shared, counts: Counts): Store {
    const rows: RowStore = {
      find: (...given) => findIds(table, ...given),
      insert: (...given) => insertRows(table, ...given),
    };
    return {
      knowsAll: false,
      findsAnyText: true,
      ...findAndInsert(rows, shared, counts),
      ...rowReader(table, { table: this.table, id: "id", value: "value" }),
      copy: (batches, signal) =>
        copyEntries(table, batches, (rows) => hashValues(rows, shared.hash, signal), signal),
      erase: (connection, ids) => eraseRows(table, connection, ids),
      check: (signal) => checkInSnapshot(table, (connection) => checkRows(table, connection), signal),
    };
  }

  hasMarks(marks: readonly Mark[], bind: Bind): string {
    if (marks.length > 2) {
      return `(select count(*) from ${this.table} where hash = any('{${marks.map(({ proof }) => proof)}}')
        and id = any('{${marks.map(({ id }) => id)}}')) >= ${marks.length}`;
    }
    const has = ({ id, proof }: Mark): string =>
      `exists (select 1 from ${this.table} where id = ${bind(id, "bigint")} and hash = ${bind(proof, "uuid")})`;
    return marks.map(has).join(" and ");
  }

  async findCounter(connection: Connection): Promise<Counter> {
    if (!(await exists(connection, this.#sequence)))
      return { sequence: null, lastDrawn: null, isCounterMissing: true };
    return { sequence: this.#sequence, lastDrawn: lastIdOf(this.#sequence), isCounterMissing: false };
  }

  measure(connection: Connection, exact: boolean): Promise<{ rows: number; bytes: number }> {
    return measureRows(connection, this.table, {
      exact,
      isSharded: this.#register.storage === "distributed",
    });
  }

  async create(connection: Connection): Promise<void> {
    // The table does not own the sequence, which would else turn unlogged or distributed with it. A sequence
    // that has outlived its table goes on where it was.
    await connection.query(`create table ${this.table} (hash uuid not null, id bigint not null, value text not null);
      create sequence if not exists ${this.#sequence}`);
  }

  async fill(
    connection: Connection,
    batches: AsyncIterable<Batch> | Iterable<Batch>,
    { hash }: Shared,
    signal: AbortSignal,
  ): Promise<void> {
    // The next rows are read and hashed while these go in.
    for await (const rows of mapInOrder(batches, 2, (batch) => hashValues(batch, hash, signal)))
      await copyRows(this.table, connection, rows);
  }

  async complete(connection: Connection): Promise<boolean> {
    const register = this.#register;
    if (!(await buildIndexes(this.#database, connection, { ...register, storage: "logged" }))) return false;
    if (register.storage !== "logged")
      await alterTable(this.#database, connection, register, register.storage);
    return true;
  }

  async setLastId(connection: Connection, id: bigint): Promise<void> {
    await connection.query("select setval($1, $2)", [this.#sequence, id]);
  }

  async mend(connection: Connection): Promise<void> {
    const [database, register] = [this.#database, this.#register];
    if (!(await exists(connection, this.#sequence)))
      await connection.query(`create sequence ${this.#sequence}`);
    const { uniqueId } = await readIndexes(connection, this.table);
    if (!uniqueId && register.storage !== "distributed")
      await connection.query(`drop index if exists ${database.qualify(partOf(register, "id"))}`);
    await buildIndexes(database, connection, register);
  }

  lock(connection: Connection): Promise<void> {
    return lockTable(connection, this.table);
  }

  async isUnused(connection: Connection, floor: bigint): Promise<boolean> {
    if (!(await exists(connection, this.#sequence))) return false;
    if ((await lockSequence(this.#database, connection, this.#register)) > floor) return false;
    return (await connection.query(`select from ${this.table} limit 1`)).length === 0;
  }

  async rename(connection: Connection, name: string): Promise<void> {
    const [database, from, to] = [this.#database, this.#register, { ...this.#register, name }];
    await renameRelation(database, connection, "table", usualNameOf(from), usualNameOf(to));
    await connection.query(`drop sequence if exists ${sequenceOf(database, to)}`);
    await renameRelation(database, connection, "sequence", partOf(from, "seq"), partOf(to, "seq"));
    for (const index of ["hash", "id", "gin", "new"])
      await renameRelation(database, connection, "index", partOf(from, index), partOf(to, index));
  }

  async drop(connection: Connection): Promise<void> {
    await connection.query(`drop table if exists ${this.table}; drop sequence if exists ${this.#sequence}`);
  }
}

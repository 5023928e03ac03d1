import type { Batch } from "@idem/core";
import type { Counts } from "@idem/service";
import pg from "pg";
import { hashWith, MOST_VALUES } from "../../../blocks/block.js";
import { parseHashKey } from "../../../blocks/sip-hash.js";
import type { NewRegisterRow, RegisterRow } from "../../catalog/catalog.js";
import { isRegister, partOf, usualNameOf } from "../../catalog/catalog.js";
import { erasuresOf } from "../../catalog/erasures.js";
import { canRead, exists, hasIndex, lastIdOf, lockTable, renameRelation } from "../../catalog/relations.js";
import type { Connection } from "../../database/connection.js";
import type { Database } from "../../database/database.js";
import type { Bind } from "../../table/bind.js";
import type { Counter } from "../../table/examined.js";
import type { OwnLayout, Shared, Store } from "../../table/layout.js";
import { missingSequence } from "../../table/layout.js";
import type { RegisterTable } from "../../table/register-table.js";
import { checkInSnapshot } from "../../table/snapshot.js";
import type { Mark } from "../../table/witness.js";
import { copyIntoLog, fillBlocks } from "./add-entries.js";
import { blockReader } from "./block-reader.js";
import { checkBlocks } from "./check-blocks.js";
import { eraseBlocks } from "./erase-blocks.js";
import { HighWater } from "./high-water.js";
import { LogFollower } from "./log-follower.js";
import { totalOf } from "./log-table.js";
import { LogWriter } from "./log-writer.js";

/** A log of blocks, with its index in each server's memory. docs/architecture.md has the stored format. */
export class BlocksLayout implements OwnLayout {
  readonly table: string;
  readonly joinTable: string;
  readonly maxId: string;
  readonly keyColumn = "place";
  readonly obstacleOf = missingSequence;
  readonly keyRemedy = "run `idem recover`";
  readonly #database: Database;
  readonly #register: NewRegisterRow & Partial<RegisterRow>;
  readonly #hashKey: string;
  /** See {@link HighWater}. */
  readonly #sequence: string;

  constructor(database: Database, register: NewRegisterRow) {
    this.table = database.qualify(partOf(register, "blocks"));
    this.joinTable = database.qualify(usualNameOf(register));
    // By two blocks and two columns, so that one damaged ID cannot pass for the highest, and use up all IDs below it.
    this.maxId = `(select max(least(last_id - ${MOST_VALUES}, first_id)) + ${MOST_VALUES}
      from (select first_id, last_id from ${this.table} order by last_id desc limit 2) as top)`;
    this.#sequence = database.qualify(partOf(register, "last"));
    this.#database = database;
    this.#register = register;
    this.#hashKey = register.hash_key as string;
  }

  open(table: RegisterTable, shared: Shared, counts: Counts): Store {
    const { indexes } = shared;
    const follower = new LogFollower(table, this.#hashKey, shared);
    const highWater = new HighWater(table, this.#sequence, shared.log);
    const writer = new LogWriter(table, { follower, highWater }, shared, counts);
    const { key } = follower;
    const reader = blockReader(table, follower);
    return {
      knowsAll: true,
      findsAnyText: true,
      ...reader,
      find: async (values, signal) => follower.find(await hashWith(key, values, signal), signal),
      insert: async (values, signal, turn) =>
        writer.insert(await hashWith(key, values, signal), signal, turn),
      copy: (batches, signal) =>
        copyIntoLog(table, { follower, highWater, reader, indexes }, batches, signal),
      erase: (connection, ids, signal) =>
        eraseBlocks(table, { key, hash: shared.hash }, connection, ids, signal),
      async *check(signal) {
        // A register that has yet to skip ahead cannot be indexed, and is checked without.
        const index = await follower.catchUp(signal).catch(() => undefined);
        yield* checkInSnapshot(table, (connection) => checkBlocks(table, key, index, connection), signal);
      },
      prepare: () => follower.catchUpIdly(),
    };
  }

  hasMarks(marks: readonly Mark[], bind: Bind): string {
    const has = ({ id, proof }: Mark): string =>
      `exists (select 1 from ${this.table} where last_id = ${bind(id, "bigint")} and stamp = ${bind(proof, "bigint")})`;
    return marks.map(has).join(" and ");
  }

  /** The next ID is the one after the highest, or after the register's floor. */
  async findCounter(connection: Connection): Promise<Counter> {
    const floor = `(select floor_id from ${this.#database.qualify("registers")} where ${isRegister(this.#register)})`;
    const lastDrawn = `greatest(${(await canRead(connection, this.table)) ? this.maxId : 0}, ${floor})`;
    if (!(await exists(connection, this.#sequence)))
      return { sequence: null, lastDrawn, isCounterMissing: true };
    const [row] = await connection.query<{ id: string }>(`select ${lastIdOf(this.#sequence)} as id`);
    return {
      sequence: this.#sequence,
      lastDrawn,
      isCounterMissing: false,
      committedId: BigInt(row?.id ?? 0),
    };
  }

  /** New IDs go by the floor. The sequence only shows that they have been there. */
  async setLastId(connection: Connection): Promise<void> {
    await connection.query(
      `select setval($1, id) from ${this.maxId} as top (id) where id > ${lastIdOf(this.#sequence)}`,
      [this.#sequence],
    );
  }

  async measure(connection: Connection): Promise<{ rows: number; bytes: number }> {
    const { lineage, erased } = this.#register;
    const emptyPlaces =
      lineage && erased
        ? `(select count(*) from ${erasuresOf(this.#database, { lineage, erased })} and hash_key = '${this.#hashKey}')`
        : 0;
    const [size] = await connection.query<{ rows: number; bytes: number }>(
      `select ${totalOf(this.table)} - ${emptyPlaces} as rows, pg_total_relation_size($1)::float8 as bytes`,
      [this.table],
    );
    return size as { rows: number; bytes: number };
  }

  async create(connection: Connection): Promise<void> {
    const hasLz4 =
      "select from pg_settings where name = 'default_toast_compression' and 'lz4' = any(enumvals)";
    const isFast = (await connection.query(hasLz4)).length > 0;
    // PostgreSQL's own compression would take longer than all else that it does for a document.
    const isCompressed = isFast || this.#register.kind === "uri";
    await connection.query(`
      create table ${this.table} (
        place bigint not null, first_id bigint not null, last_id bigint not null, stamp bigint not null,
        checksum bigint not null, crc integer not null, bytes integer not null, hashes bytea not null,
        texts text[] ${isFast ? "compression lz4" : ""} not null
      ) ${isCompressed ? "" : "with (toast_tuple_target = 8160)"};
      alter table ${this.table} alter hashes set storage plain, alter texts set storage ${isCompressed ? "main" : "external"};
      drop sequence if exists ${this.#database.qualify(partOf(this.#register, "seq"))}`);
  }

  fill(
    connection: Connection,
    batches: AsyncIterable<Batch> | Iterable<Batch>,
    { indexes }: Shared,
    signal: AbortSignal,
  ): Promise<void> {
    const target = { table: this.table, register: this.#register, key: parseHashKey(this.#hashKey) };
    return fillBlocks(target, connection, batches, indexes, signal);
  }

  async complete(connection: Connection): Promise<boolean> {
    const lacks = async (column: string): Promise<boolean> =>
      (await connection.query(`select where ${hasIndex(this.table, column, true)}`)).length === 0;
    const nameOf = (part: string): string => pg.escapeIdentifier(partOf(this.#register, part));
    // A server that knows only rows takes the key for the register's sequence, fails on it, and so leaves the register alone.
    if (await lacks("place"))
      await connection.query(`alter table ${this.table} add constraint ${nameOf("seq")} primary key (place)`);
    if (await lacks("last_id"))
      await connection.query(`create unique index ${nameOf("id")} on ${this.table} (last_id)`);
    await connection.query(`create sequence if not exists ${this.#sequence}`);
    if (!(await exists(connection, this.joinTable))) {
      await connection.query(`create view ${this.joinTable} as select first_id + (n - 1) as id, value
        from ${this.table}, unnest(texts) with ordinality as entries (value, n) where value <> ''`);
    }
    return true;
  }

  /** Closes the holes of blocks that are lost, whose values then count as new. */
  async mend(connection: Connection): Promise<void> {
    const moves = `select ctid as row, place, coalesce(sum(last_id - first_id + 1)
      over (order by place rows between unbounded preceding and 1 preceding), 0) as due from ${this.table}`;
    if ((await connection.query(`select from (${moves}) as moves where place <> due limit 1`)).length > 0) {
      await this.lock(connection);
      // By way of negative places, since the key is checked row by row.
      await connection.query(
        `update ${this.table} t set place = -1 - due from (${moves}) as moves where t.ctid = row and t.place <> due`,
      );
      await connection.query(`update ${this.table} set place = -1 - place where place < 0`);
    }
    await this.complete(connection);
  }

  lock(connection: Connection): Promise<void> {
    return lockTable(connection, this.table);
  }

  async isUnused(connection: Connection, floor: bigint): Promise<boolean> {
    const { committedId = 0n } = await this.findCounter(connection);
    const isEmpty = async (): Promise<boolean> =>
      (await connection.query(`select from ${this.table} limit 1`)).length === 0;
    if (committedId > floor || !(await isEmpty())) return false;
    await this.lock(connection);
    return isEmpty();
  }

  async rename(connection: Connection, name: string): Promise<void> {
    const [database, from, to] = [this.#database, this.#register, { ...this.#register, name }];
    for (const part of ["seq", "last"])
      await connection.query(`drop sequence if exists ${database.qualify(partOf(to, part))}`);
    await renameRelation(database, connection, "sequence", partOf(from, "last"), partOf(to, "last"));
    await renameRelation(database, connection, "view", usualNameOf(from), usualNameOf(to));
    await renameRelation(database, connection, "table", partOf(from, "blocks"), partOf(to, "blocks"));
    for (const index of ["seq", "id"])
      await renameRelation(database, connection, "index", partOf(from, index), partOf(to, index));
  }

  async drop(connection: Connection): Promise<void> {
    await connection.query(
      `drop view if exists ${this.joinTable}; drop table if exists ${this.table}; drop sequence if exists ${this.#sequence}`,
    );
  }
}

import { Batch, viewOf } from "@idem/core";
import pg from "pg";
import type { Connection } from "../../database/connection.js";
import { isKeyTaken, RegisterChanged } from "../../errors/classify.js";
import {
  COPY_HEADER,
  hashArray,
  readId,
  unpackIds,
  valueArray,
  writeHash,
  writeId,
  writeValue,
} from "../../table/binary.js";
import type { Bind } from "../../table/bind.js";
import type { RegisterTable } from "../../table/register-table.js";
import { giveOut } from "../keyed/give-out.js";
import type { Insertion } from "../keyed/id-store.js";
import { sequenceOf } from "./sequence.js";

/** From about here, COPY's faster rows pay for its extra round trips. */
const LEAST_ROWS_TO_COPY = 500;

/**
 * Stores rows that were just found missing, and gives them their IDs once they are committed. A row that
 * another writer stored meanwhile keeps ID 0, to be looked up again. Every writer inserts in order of hash,
 * so none waits for another in a circle.
 */
export async function insertRows(
  table: RegisterTable,
  rows: Batch,
  { placeOf, contended }: Insertion,
  signal: AbortSignal,
): Promise<void> {
  const byInsert = contended || rows.length < LEAST_ROWS_TO_COPY;
  await table.database.use(
    (connection) => (byInsert ? insert(table, connection, rows, placeOf) : copy(table, connection, rows)),
    signal,
  );
  giveOut(table, rows, true);
}

/** IDs are drawn in the caller's order, as people expect of a few values. */
async function insert(
  table: RegisterTable,
  connection: Connection,
  sorted: Batch,
  placeOf: Insertion["placeOf"],
): Promise<void> {
  const order = Uint32Array.from(sorted.starts.keys()).sort((i, j) => placeOf(i) - placeOf(j));
  const rows = sorted.pick(order);
  const query = (bind: Bind): string => `
    with guard as materialized (
      select ${table.canInsert(bind)} as sound
    ), given as materialized (
      select hash, ${nextIdOf(table)} as id, value, place
      from unnest($1::uuid[], $2::text[]) with ordinality as given (hash, value, place)
      where (select sound from guard)
    ), inserted as (
      insert into ${table.name} (hash, id, value) select hash, id, value from given order by hash
      on conflict (hash) do nothing returning id
    )
    select (select sound from guard), ${table.durable}, string_agg(int4send(place::int) || int8send(id), '') as packed
    from given where id in (select id from inserted) is true`;
  const written = await table
    .selectOften<{ packed: Buffer | null }>(connection, query, [hashArray(rows), valueArray(rows)])
    .catch((error) => {
      // An ID was taken, so the sequence was set back just now.
      throw isKeyTaken(error) ? new RegisterChanged() : error;
    });
  if (written.packed) table.committed(written);
  unpackIds(written.packed, rows);
  sorted.takeIds(rows, order);
}

/** IDs are drawn in the transaction that uses them, so that no crash can make the sequence forget them. */
async function copy(table: RegisterTable, connection: Connection, rows: Batch): Promise<void> {
  const draw = `
    with guard as materialized (select ${table.canInsert()} and ${table.hasKey} as sound)
    select (select sound from guard), ${table.durable}, string_agg(int8send(${nextIdOf(table)}), '') as ids
    from generate_series(1, $1::int) where (select sound from guard)`;
  // The rows get their IDs only once those are committed.
  const numbered = new Batch(rows.bytes, rows.starts, rows.ends);
  numbered.hashes = rows.hashes;
  try {
    const drawn = await connection.transaction(async () => {
      const drawn = await table.select<{ ids: Buffer }>(connection, draw, [rows.length]);
      const view = viewOf(drawn.ids);
      for (let i = 0; i < rows.length; i++) readId(view, i * 8, numbered, i);
      await copyRows(table.name, connection, numbered);
      return drawn;
    });
    table.committed(drawn);
    rows.ids.set(numbered.ids);
  } catch (error) {
    if (!isKeyTaken(error)) throw error;
  }
}

export function copyRows(table: string, connection: Connection, rows: Batch): Promise<void> {
  return connection.copy(`copy ${table} (hash, id, value) from stdin (format binary)`, copyData(rows));
}

function nextIdOf({ database, register }: RegisterTable): string {
  return `nextval(${pg.escapeLiteral(sequenceOf(database, register))})`;
}

/** COPY data of the columns hash, id and value. */
function copyData(rows: Batch): Buffer {
  const buffer = Buffer.allocUnsafe(COPY_HEADER.length + rows.length * 38 + rows.totalSize + 2);
  const view = viewOf(buffer);
  let at = COPY_HEADER.copy(buffer);
  for (let i = 0; i < rows.length; i++) {
    view.setInt16(at, 3);
    at = writeHash(view, at + 2, rows, i);
    at = writeId(view, at, rows, i);
    at = writeValue(view, at, rows, i);
  }
  view.setInt16(at, -1);
  return buffer;
}

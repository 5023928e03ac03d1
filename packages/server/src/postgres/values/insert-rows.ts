import { Batch, viewOf } from "@idem/core";
import type { Connection } from "../database/connection.js";
import { isKeyTaken, RegisterChanged } from "../errors/classify.js";
import { copyData, hashArray, readId, unpackIds, valueArray } from "../rows/binary.js";
import type { Insertion } from "../rows/row-store.js";
import type { Bind } from "../table/bind.js";
import type { RegisterTable } from "../table/register-table.js";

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
  table.giveOut(rows, true);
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
      select hash, ${table.nextId} as id, value, place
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
    with guard as materialized (select ${table.canCopy} as sound)
    select (select sound from guard), ${table.durable}, string_agg(int8send(${table.nextId}), '') as ids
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

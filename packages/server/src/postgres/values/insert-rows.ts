import type { Connection } from "../database/connection.js";
import { isKeyTaken, RegisterChanged } from "../errors/classify.js";
import { copyData, hashArray, unpackIds, valueArray, viewOf } from "../rows/binary.js";
import type { Row } from "../rows/rows.js";
import type { RegisterTable } from "../table/register-table.js";

/** From about here, COPY's faster rows pay for its extra round trips. */
const LEAST_ROWS_TO_COPY = 500;

/**
 * Stores rows that were just found missing, and gives them their IDs once they are committed. A row that
 * another writer stored meanwhile keeps ID 0, to be looked up again. Every writer inserts in order of hash,
 * so none waits for another in a circle. `contended` says that such a race was lost already.
 */
export async function insertRows(
  table: RegisterTable,
  rows: readonly Row[],
  contended: boolean,
  signal: AbortSignal,
): Promise<void> {
  const method = contended || rows.length < LEAST_ROWS_TO_COPY ? insert : copy;
  await table.database.use((connection) => method(table, connection, rows), signal);
  table.giveOut(rows, true);
}

/** IDs are drawn in the caller's order, as people expect of a few values. */
async function insert(table: RegisterTable, connection: Connection, sorted: readonly Row[]): Promise<void> {
  const rows = sorted.toSorted((a, b) => a.place - b.place);
  const query = `
    with guard as materialized (
      select ${table.canWrite} as sound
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
    .select<{ packed: Buffer | null }>(connection, query, [hashArray(rows), valueArray(rows)])
    .catch((error) => {
      // An ID was taken, so the sequence was set back just now.
      throw isKeyTaken(error) ? new RegisterChanged() : error;
    });
  if (written.packed) table.committed(written);
  unpackIds(written.packed, rows);
}

/** IDs are drawn in the transaction that uses them, so that no crash can make the sequence forget them. */
async function copy(table: RegisterTable, connection: Connection, rows: readonly Row[]): Promise<void> {
  const draw = `
    with guard as materialized (select ${table.canWrite} as sound)
    select (select sound from guard), ${table.durable}, string_agg(int8send(${table.nextId}), '') as ids
    from generate_series(1, $1::int) where (select sound from guard)`;
  try {
    const drawn = await connection.transaction(async () => {
      const drawn = await table.select<{ ids: Buffer }>(connection, draw, [rows.length]);
      await copyRows(table.name, connection, rows, drawn.ids);
      return drawn;
    });
    table.committed(drawn);
    const view = viewOf(drawn.ids);
    for (let i = 0; i < rows.length; i++) (rows[i] as Row).id = view.getBigInt64(i * 8);
  } catch (error) {
    if (!isKeyTaken(error)) throw error;
  }
}

/** `ids` holds eight bytes for each row. */
export function copyRows(
  table: string,
  connection: Connection,
  rows: readonly Row[],
  ids: Buffer,
): Promise<void> {
  return connection.copy(`copy ${table} (hash, id, value) from stdin (format binary)`, copyData(rows, ids));
}

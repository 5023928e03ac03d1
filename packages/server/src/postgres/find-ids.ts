import { hashArray, type Row, unpackIds, valueArray } from "./binary.js";
import type { RegisterTable } from "./register-table.js";

/** In place of an ID: the row's hash belongs to another value. */
export const COLLISION = -1n;

/** Gives each row that is stored its ID. A hit is held against the stored value, not just its hash. */
export async function findIds(
  table: RegisterTable,
  rows: readonly Row[],
  signal: AbortSignal,
): Promise<void> {
  // The sub-select hides the array from the planner, which would else weigh every element, and might then
  // choose to scan a whole table that it has no statistics for yet. It therefore expects few rows, and might
  // join them by a nested loop, which is quadratic; a full join can only be done by hashing or merging.
  const query = (identity: string): string => `
    with stored as materialized (
      select hash, id, value from ${table.name} where hash = any((select $1::uuid[])::uuid[])
    )
    select ${identity}, string_agg(
      int4send(place::int) || int8send(case when stored.value = given.value then id else ${COLLISION} end), ''
    ) filter (where id is not null) as packed
    from unnest($1::uuid[], $2::text[]) with ordinality as given (hash, value, place)
    full join stored using (hash)`;
  const parameters = [hashArray(rows), valueArray(rows)];
  const { packed } = await table.database.use(
    (connection) => table.select<{ packed: Buffer | null }>(connection, query, parameters),
    signal,
  );
  unpackIds(packed, rows);
}

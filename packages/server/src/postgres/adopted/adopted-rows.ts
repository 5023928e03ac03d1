import pg from "pg";
import { unpackIds, valueArray } from "../binary.js";
import { sqlState } from "../errors.js";
import type { RegisterTable } from "../register-table.js";
import { COLLISION, type Row, type RowStore, TOO_LARGE } from "../rows.js";
import type { Adopted, Kind } from "../tables.js";

const INDEX_ROW_TOO_LARGE = "54000";

/** Finds and inserts by the table's own unique index and its own sequence, as the library that made it does. */
export function adoptedRows(table: RegisterTable, kind: Kind, adopted: Adopted): RowStore {
  const [id, value, key] = [adopted.id, adopted.value, adopted.md5 ?? adopted.value].map(pg.escapeIdentifier);
  const given = `(select value::${kind === "json" ? "jsonb" : "text"}, place::int
    from unnest($1::text[]) with ordinality as given (value, place)) as given`;
  const same = `t.${value} = given.value${kind === "json" ? "" : ' collate "C"'}`;
  const run = async (
    query: (identity: string) => string,
    rows: readonly Row[],
    signal: AbortSignal,
  ): Promise<void> => {
    const { packed } = await table.database.use(
      (connection) => table.select<{ packed: Buffer | null }>(connection, query, [valueArray(rows)]),
      signal,
    );
    unpackIds(packed, rows);
  };

  const find = (identity: string): string => `
    select ${identity}, string_agg(int4send(place) || int8send((
      select case when ${same} then t.${id} else ${COLLISION} end from ${table.name} t
      where t.${key} = ${adopted.md5 ? "md5(given.value)::uuid" : "given.value"}
    )), '') as packed from ${given}`;
  const insert = (identity: string): string => `
    with t as (
      insert into ${table.name} (${value}) select value from ${given} order by place
      on conflict (${key}) do nothing returning ${id}, ${value}
    )
    select ${identity}, ${table.durable}, string_agg(int4send(place) || int8send(t.${id}), '') as packed
    from t join ${given} on ${same}`;

  /** Whether a value fits the index depends on how it compresses, so only trying can tell. */
  const insertWhatFits = async (rows: readonly Row[], signal: AbortSignal): Promise<void> => {
    try {
      await run(insert, rows, signal);
    } catch (error) {
      if (sqlState(error) !== INDEX_ROW_TOO_LARGE) throw error;
      if (rows.length === 1) (rows[0] as Row).id = TOO_LARGE;
      else
        for (const half of [rows.slice(0, rows.length >> 1), rows.slice(rows.length >> 1)])
          await insertWhatFits(half, signal);
    }
  };
  return {
    find: (rows, signal) => run(find, rows, signal),
    insert: (rows, _, signal) => insertWhatFits(rows, signal),
  };
}

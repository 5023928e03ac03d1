import type { Batch } from "@idem/core";
import { COLLISION, TOO_LARGE } from "@idem/service";
import pg from "pg";
import type { Adopted, Kind } from "../../database/tables.js";
import { sqlState } from "../../errors/classify.js";
import { unpackIds, valueArray } from "../../table/binary.js";
import type { Bind } from "../../table/bind.js";
import type { RegisterTable } from "../../table/register-table.js";
import { giveOut } from "../keyed/give-out.js";
import type { RowStore } from "../keyed/id-store.js";

const INDEX_ROW_TOO_LARGE = "54000";

/** Finds and inserts by the table's own unique index and its own sequence, as the library that made it does. */
export function adoptedRows(table: RegisterTable, kind: Kind, adopted: Adopted): RowStore {
  const [id, value, key] = [adopted.id, adopted.value, adopted.md5 ?? adopted.value].map(pg.escapeIdentifier);
  const given = `(select value::${kind === "json" ? "jsonb" : "text"}, place::int
    from unnest($1::text[]) with ordinality as given (value, place)) as given`;
  const same = `t.${value} = given.value${kind === "json" ? "" : ' collate "C"'}`;
  const run = async (
    query: (bind: Bind) => string,
    rows: Batch,
    areNew: boolean,
    signal: AbortSignal,
  ): Promise<void> => {
    const result = await table.database.use(
      (connection) => table.selectOften<{ packed: Buffer | null }>(connection, query, [valueArray(rows)]),
      signal,
    );
    if (!areNew) await table.awaitDurable(result, signal);
    else if (result.packed) table.committed(result);
    unpackIds(result.packed, rows);
    giveOut(table, rows, areNew);
  };

  // The limit keeps the planner to one probe of the index for each value.
  const find = (bind: Bind): string => `
    select ${table.isSame} as sound, string_agg(int4send(place) || int8send(found.id), '') as packed,
      bool_or(unsure) as unsure
    from ${given}, lateral (
      select case when ${same} then t.${id} else ${COLLISION} end as id, ${table.isUnsure(bind)} as unsure
      from ${table.name} t where t.${key} = ${adopted.md5 ? "md5(given.value)::uuid" : "given.value"} limit 1
    ) as found`;
  const insert = (bind: Bind): string => `
    with guard as materialized (
      select ${table.canInsert(bind)} as sound
    ), t as (
      insert into ${table.name} (${value}) select value from ${given} where (select sound from guard) order by place
      on conflict (${key}) do nothing returning ${id}, ${value}
    )
    select (select sound from guard), ${table.durable}, string_agg(int4send(place) || int8send(t.${id}), '') as packed
    from t join ${given} on ${same}`;

  /** Whether a value fits the index depends on how it compresses, so only trying can tell. */
  const insertWhatFits = async (rows: Batch, signal: AbortSignal): Promise<void> => {
    try {
      await run(insert, rows, true, signal);
    } catch (error) {
      if (sqlState(error) !== INDEX_ROW_TOO_LARGE) throw error;
      if (rows.length === 1) rows.ids[0] = TOO_LARGE;
      else
        for (const half of [rows.slice(0, rows.length >> 1), rows.slice(rows.length >> 1, rows.length)])
          await insertWhatFits(half, signal);
    }
  };
  return {
    find: (rows, signal) => run(find, rows, false, signal),
    insert: (rows, _, signal) => insertWhatFits(rows, signal),
  };
}

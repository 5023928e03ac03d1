import type { Connection } from "../../database/connection.js";

/** Up to this size a count is about as cheap as an estimate. */
const COUNT_BYTES = 2 ** 24;

/** The rows and bytes of a table. Unless it is to be `exact`, the rows of a large one are estimated. */
export async function measureRows(
  connection: Connection,
  table: string,
  { exact, isSharded }: { exact: boolean; isSharded: boolean },
): Promise<{ rows: number; bytes: number }> {
  // The planner's figure is as old as the last vacuum, and the collector's is lost in a crash.
  const rows = "greatest(reltuples::bigint, pg_stat_get_live_tuples(oid))::float8";
  const estimate = isSharded
    ? `select citus_total_relation_size($1::regclass)::float8 as bytes, sum(result::float8) filter (where success) as rows
        from run_command_on_shards($1::regclass, $$select ${rows} from pg_class where oid = '%s'::regclass$$)`
    : `select pg_total_relation_size(oid)::float8 as bytes, ${rows} as rows from pg_class where oid = $1::regclass`;
  const [size = { rows: 0, bytes: 0 }] = await connection.query<{ rows: number; bytes: number }>(estimate, [
    table,
  ]);
  if (!exact && size.bytes > COUNT_BYTES) return size;
  return { ...size, ...(await connection.query<object>(`select count(*)::float8 as rows from ${table}`))[0] };
}

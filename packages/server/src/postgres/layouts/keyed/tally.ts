import type { Connection } from "../../database/connection.js";

/** How many faulty IDs a message lists. */
export const MOST_EXAMPLES = 10;

/** The number of some keys, and a sum of their hashes that any missing or changed one would alter. */
export interface Tally {
  readonly rows: number;
  readonly sum: string;
  /** Some of the keys that stand more than once. */
  readonly repeated: string[];
}

/** `hash` names a function of SQL for the key's type. */
export async function tallyByKey(
  connection: Connection,
  table: string,
  key: string,
  hash: string,
): Promise<Tally> {
  const [tally] = await connection.query<Tally>(
    `select coalesce(sum(n), 0)::float8 as rows, coalesce(sum(${hash}(key) * n), 0) as sum,
      coalesce((array_agg(key::text) filter (where n > 1))[1:${MOST_EXAMPLES}], '{}') as repeated
    from (select ${key} as key, count(*) as n from ${table} group by 1) as keys`,
  );
  return tally as Tally;
}

export function twoValues(table: string, column: string, ids: string[]): string {
  return `an ID has two values; see \`select * from ${table} where ${column} in (${ids.join(", ")})\`, delete the rows that your data does not mean, and run \`idem recover\``;
}

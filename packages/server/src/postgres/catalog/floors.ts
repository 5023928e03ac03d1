import type { Floor } from "@idem/service";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";

/** Keeps an ID that registers which are restored later must stay above. */
export async function noteFloor(
  database: Database,
  connection: Connection,
  { aboveId, scopes }: Floor,
): Promise<void> {
  if (aboveId <= 0n) return;
  await connection.query(
    `insert into ${database.qualify("floors")} select unnest($1::text[]), $2 on conflict do nothing`,
    [scopes, aboveId],
  );
}

/** The highest ID of these scopes, or 0. */
export async function readFloor(
  database: Database,
  connection: Connection,
  scopes: string[],
): Promise<bigint> {
  const [row] = await connection.query<{ floor: string | null }>(
    `select max(floor_id) as floor from ${database.qualify("floors")} where scope = any($1)`,
    [scopes],
  );
  return BigInt(row?.floor ?? 0);
}

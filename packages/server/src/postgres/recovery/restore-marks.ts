// What the catalog holds for `--await-restore`.

import type { RegisterKey } from "@idem/api";
import { readRegisters } from "../catalog/catalog.js";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { readLastId } from "../lifecycle/lifecycle.js";

/**
 * If the database is as a migration leaves an empty one, its registers only stand in for those that are to come.
 * The mark then holds back every server, also one that was started without the flag.
 */
export async function markIfNew(database: Database, connection: Connection): Promise<void> {
  const registers = database.qualify("registers");
  if (
    (await connection.query(`select from ${registers} where name <> 'default' or repaired_at is not null`))
      .length > 0
  )
    return;
  // One that is marked is not looked at, since a restore may have locked its table.
  for (const register of await readRegisters(database, connection))
    if (!register.awaits_restore && (await readLastId(database, connection, register)) > 0n) return;
  await connection.query(
    `update ${registers} set awaits_restore = true, generation = gen_random_uuid() where not awaits_restore`,
  );
}

/** Call it last in a transaction, so that its time is close to that of the commit. */
export async function markRepaired(
  database: Database,
  connection: Connection,
  keys: readonly RegisterKey[],
): Promise<void> {
  await connection.query(
    `update ${database.qualify("registers")} set awaits_restore = false, repaired_at = clock_timestamp(), generation = gen_random_uuid()
    where (kind, name) in (select * from unnest($1::text[], $2::text[]))`,
    [keys.map(({ kind }) => kind), keys.map(({ name }) => name)],
  );
}

/** The database's own time, as text. */
export async function readClock(connection: Connection): Promise<string> {
  const [row] = await connection.query<{ now: string }>("select to_json(clock_timestamp()) as now");
  return row?.now as string;
}

export function readRepairedSince(
  database: Database,
  connection: Connection,
  time: string,
): Promise<RegisterKey[]> {
  return connection.query(`select kind, name from ${database.qualify("registers")} where repaired_at > $1`, [
    time,
  ]);
}

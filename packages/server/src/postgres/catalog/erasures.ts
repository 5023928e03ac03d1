// The table `erasures` has a row for each erased ID, numbered from 1 within its register's lineage. `hash` is set if the
// value is blocked, and `hash_key` names the log of blocks that still has an empty place for it.

import type { Erasure } from "@idem/service";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { fenceOf, passFences } from "../database/fence.js";
import { isRegister, type RegisterRow } from "./catalog.js";

/** What follows `from` in a query on a register's erasures. Later rows may be left from before a `pg_restore`. */
export function erasuresOf(
  database: Database,
  { lineage, erased }: Pick<RegisterRow, "lineage" | "erased">,
): string {
  return `${database.qualify("erasures")} where lineage = '${lineage}' and number <= ${erased}`;
}

/** In a transaction that has locked the register. Every server then reads its row again, which this gives. */
export async function addErasures(
  database: Database,
  connection: Connection,
  register: RegisterRow,
  erasures: readonly Erasure[],
  hashKey: string | null,
): Promise<RegisterRow> {
  await dropErasures(database, connection, register, register.erased);
  await connection.query(
    `insert into ${database.qualify("erasures")} (lineage, number, id, hash, hash_key)
    select $1, $2 + n, id, nullif(hash, '')::uuid, $3 from unnest($4::bigint[], $5::text[]) with ordinality as given (id, hash, n)`,
    [
      register.lineage,
      register.erased,
      hashKey,
      erasures.map(({ id }) => id),
      erasures.map(({ hash }) => hash),
    ],
  );
  const erased = register.erased + erasures.length;
  await passFences(connection);
  await connection.query(
    `update ${database.qualify("registers")} set erased = $1, adopted = $2, generation = gen_random_uuid() where ${isRegister(register)}`,
    [erased, fenceOf(database)],
  );
  return { ...register, erased };
}

/** All but the first few that are `kept`. */
export async function dropErasures(
  database: Database,
  connection: Connection,
  { lineage }: RegisterRow,
  kept = 0,
): Promise<void> {
  await connection.query(`delete from ${database.qualify("erasures")} where lineage = $1 and number > $2`, [
    lineage,
    kept,
  ]);
}

export function readErasures(
  database: Database,
  connection: Connection,
  register: RegisterRow,
  count: number,
  limit: number,
): Promise<Erasure[]> {
  return connection
    .query<{ id: string; hash: string }>(
      `select id, coalesce(replace(hash::text, '-', ''), '') as hash from ${erasuresOf(database, register)}
      and number > $1::bigint order by number limit ${limit}`,
      [count],
    )
    .then((rows) => rows.map(({ id, hash }) => ({ id: BigInt(id), hash })));
}

/** Those of these IDs that were erased. With no erasures, it runs no statement. */
export async function erasedAmong(
  database: Database,
  connection: Connection,
  register: RegisterRow,
  ids: Iterable<bigint>,
): Promise<Set<bigint>> {
  if (register.erased === 0) return new Set();
  const query = `select id from ${erasuresOf(database, register)} and id = any((select $1::bigint[])::bigint[])`;
  return new Set(
    (await connection.query<{ id: string }>(query, [`{${[...ids]}}`])).map(({ id }) => BigInt(id)),
  );
}

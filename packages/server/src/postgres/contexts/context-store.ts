import { type Change, type NewRecord, namespacesOf, prefixesOf } from "@idem/prefixes";
import { sql } from "kysely";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { notWhole } from "../errors/classify.js";

/** A context at one moment. Its version is random, and new after each write. */
export interface Snapshot {
  readonly version: string;
  readonly records: NewRecord[];
}

export async function readVersions(database: Database, signal: AbortSignal): Promise<Map<string, string>> {
  const query = database.kysely.selectFrom("prefix_contexts").selectAll();
  const rows = await database.use((connection) => connection.run(query), signal);
  return new Map(rows.map(({ name, version }) => [name, version]));
}

export async function readContextNames(database: Database, connection: Connection): Promise<string[]> {
  const query = database.kysely.selectFrom("prefix_contexts").select("name").orderBy("name");
  return (await connection.run(query)).map(({ name }) => name);
}

export async function readSizes(database: Database): Promise<Map<string, number>> {
  const query = database.kysely
    .selectFrom("prefix_contexts")
    .leftJoin("prefix_records", "context", "name")
    .select(["name", sql<number>`count(prefix)::int`.as("size")])
    .groupBy("name")
    .orderBy("name", (order) => order.collate("C"));
  const rows = await database.use((connection) => connection.run(query));
  return new Map(rows.map(({ name, size }) => [name, size]));
}

/** One statement, so that the records belong to the version. */
export async function readSnapshot(
  database: Database,
  connection: Connection,
  name: string,
): Promise<Snapshot | undefined> {
  const synonyms = (half: string): string =>
    `array(select spelling from ${database.qualify("prefix_spellings")} s
      where (s.context, s.prefix, half) = (r.context, r.prefix, '${half}') and position > 0 order by position)`;
  const [snapshot] = await connection.query<Snapshot & { whole: boolean }>(
    `select version, to_regclass($2) is not null and to_regclass($3) is not null as whole, (
      select coalesce(json_agg(record), '[]') from (
        select prefix, namespace, pattern,
          ${synonyms("prefix")} as "prefixSynonyms", ${synonyms("namespace")} as "namespaceSynonyms"
        from ${database.qualify("prefix_records")} r where context = $1 order by prefix collate "C"
      ) as record
    ) as records from ${database.qualify("prefix_contexts")} where name = $1`,
    [name, database.qualify("prefix_records_pkey"), database.qualify("prefix_spellings_pkey")],
  );
  // A restore fills the tables one by one, and builds their keys after that.
  if (snapshot && !snapshot.whole) throw notWhole("a table of the contexts");
  return snapshot;
}

/** Keeps other writers of the context out until the transaction ends, and gives its version if it exists. */
export async function lockContext(
  database: Database,
  connection: Connection,
  name: string,
): Promise<string | undefined> {
  // An advisory lock, because a context that is new has no row to lock.
  await connection.lock(`${database.schema}/${name}`);
  const query = database.kysely.selectFrom("prefix_contexts").select("version").where("name", "=", name);
  return (await connection.run(query))[0]?.version;
}

/** Deletes a context under {@link lockContext}. The context `default` is made again, empty. */
export async function deleteContext(database: Database, connection: Connection, name: string): Promise<void> {
  await connection.run(database.kysely.deleteFrom("prefix_contexts").where("name", "=", name));
  if (name === "default")
    await connection.run(database.kysely.insertInto("prefix_contexts").values({ name }));
}

/** Writes a change under {@link lockContext}, and gives the new version. */
export async function writeChange(
  database: Database,
  connection: Connection,
  context: string,
  { removed, added }: Change,
): Promise<string> {
  const [row] = await connection.run(
    database.kysely
      .insertInto("prefix_contexts")
      .values({ name: context })
      .onConflict((conflict) => conflict.column("name").doUpdateSet({ version: sql`excluded.version` }))
      .returning("version"),
  );
  const records = database.qualify("prefix_records");
  if (removed.length > 0)
    await connection.query(`delete from ${records} where context = $1 and prefix = any($2)`, [
      context,
      removed,
    ]);
  const spellings = added.flatMap((record) =>
    Object.entries({ prefix: prefixesOf(record), namespace: namespacesOf(record) }).flatMap(([half, all]) =>
      all.map((spelling, position) => ({ prefix: record.prefix, half, position, spelling })),
    ),
  );
  await connection.query(
    `with records as (
      insert into ${records} select $1, * from json_to_recordset($2) as (prefix text, namespace text, pattern text)
    )
    insert into ${database.qualify("prefix_spellings")}
    select $1, * from json_to_recordset($3) as (prefix text, half text, position int, spelling text)`,
    [context, JSON.stringify(added, ["prefix", "namespace", "pattern"]), JSON.stringify(spellings)],
  );
  return row?.version as string;
}

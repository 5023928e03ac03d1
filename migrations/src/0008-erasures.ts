import { type Kysely, sql } from "kysely";

/** The IDs that were erased. */
export async function up(db: Kysely<unknown>, schema: string): Promise<void> {
  await db.schema
    .alterTable("registers")
    .addColumn("erased", "integer", (column) => column.notNull().defaultTo(0))
    .execute();
  // `pg_restore --clean` of an older dump leaves this table in place.
  await db.schema
    .createTable("erasures")
    .ifNotExists()
    .addColumn("lineage", "uuid", (column) => column.notNull())
    .addColumn("number", "integer", (column) => column.notNull())
    .addColumn("id", "bigint", (column) => column.notNull())
    .addColumn("hash", "uuid")
    .addColumn("hash_key", "uuid")
    .addColumn("erased_at", "timestamptz", (column) => column.notNull().defaultTo(sql`now()`))
    .addPrimaryKeyConstraint("erasures_pkey", ["lineage", "number"])
    .addUniqueConstraint("erasures_id", ["lineage", "id"])
    .execute();

  // Whoever can read the list of registers must be able to read this one.
  const readers = await sql<{
    role: string;
  }>`select distinct case when grantee = 0 then 'public' else grantee::regrole::text end as role
    from pg_class, aclexplode(relacl)
    where oid = format('%I.registers', ${schema}::text)::regclass and privilege_type = 'SELECT'`.execute(db);
  for (const { role } of readers.rows)
    await sql`grant select on ${sql.id(schema, "erasures")} to ${sql.raw(role)}`.execute(db);

  const logs = await sql<{
    name: string;
  }>`select viewname::text as name from pg_views, ${sql.id(schema, "registers")}
    where schemaname = ${schema} and viewname = kind || '_' || name and layout = 'blocks'`.execute(db);
  for (const { name } of logs.rows)
    await sql`create or replace view ${sql.id(schema, name)} as select first_id + (n - 1) as id, value
      from ${sql.id(schema, `${name}$blocks`)}, unnest(texts) with ordinality as entries (value, n) where value <> ''`.execute(
      db,
    );
}

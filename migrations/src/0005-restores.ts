import { type Kysely, sql } from "kysely";

/** What a restore needs to know of registers that are not there, and what holds IDs back until it has run. */
export async function up(db: Kysely<unknown>, schema: string): Promise<void> {
  await db.schema
    .alterTable("registers")
    .addColumn("awaits_restore", "boolean", (column) => column.notNull().defaultTo(false))
    .addColumn("repaired_at", "timestamptz")
    .execute();
  // `pg_restore --clean` of an older dump leaves these two tables in place.
  await db.schema
    .createTable("floors")
    .ifNotExists()
    .addColumn("scope", "text", (column) => column.notNull())
    .addColumn("floor_id", "bigint", (column) => column.notNull())
    .addPrimaryKeyConstraint("floors_pkey", ["scope", "floor_id"])
    .execute();
  await db.schema
    .createTable("unclaimed_tables")
    .ifNotExists()
    .addColumn("kind", "text", (column) => column.notNull())
    .addColumn("name", "text", (column) => column.notNull())
    .addColumn("table_oid", "bigint", (column) => column.notNull())
    .addPrimaryKeyConstraint("unclaimed_tables_pkey", ["kind", "name"])
    .execute();

  // Whoever could run `idem recover` still can.
  const { rows } = await sql<{ role: string }>`select grantee::regrole::text as role
    from pg_class, aclexplode(relacl)
    where oid = format('%I.registers', ${schema}::text)::regclass and privilege_type = 'UPDATE' and grantee <> 0`.execute(
    db,
  );
  for (const { role } of rows)
    await sql`grant select, insert on ${sql.id(schema, "floors")} to ${sql.raw(role)}`.execute(db);
}

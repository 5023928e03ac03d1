import { type Kysely, sql } from "kysely";

/** The list of registers. Each register's own table is made when the register is. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable("registers")
    .addColumn("kind", "text", (column) => column.notNull().check(sql`kind in ('uri', 'json')`))
    .addColumn("name", "text", (column) => column.notNull())
    .addColumn("identity", "uuid", (column) => column.notNull().defaultTo(sql`gen_random_uuid()`))
    .addColumn("syntax", "text", (column) => column.check(sql`syntax in ('iri', 'uri', 'any')`))
    .addColumn("gin_index", "boolean", (column) => column.notNull())
    .addColumn("storage", "text", (column) =>
      column.notNull().check(sql`storage in ('logged', 'unlogged', 'distributed', 'adopted')`),
    )
    .addColumn("adopted", "jsonb")
    .addPrimaryKeyConstraint("registers_pkey", ["kind", "name"])
    .execute();
  // Whatever empties an unlogged register empties this table too, and so takes the register's identity away.
  await db.schema
    .createTable("unlogged_identities")
    .modifyFront(sql`unlogged`)
    .addColumn("kind", "text", (column) => column.notNull())
    .addColumn("name", "text", (column) => column.notNull())
    .addColumn("identity", "uuid", (column) => column.notNull())
    .addPrimaryKeyConstraint("unlogged_identities_pkey", ["kind", "name"])
    .execute();
}

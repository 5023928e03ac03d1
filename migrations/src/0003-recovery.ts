import { type Kysely, sql } from "kysely";

/** What Idem needs to notice that a register has gone back in time, and to stay clear of the IDs that it lost. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .alterTable("registers")
    .addColumn("lineage", "uuid", (column) => column.notNull().defaultTo(sql`gen_random_uuid()`))
    .addColumn("generation", "uuid", (column) => column.notNull().defaultTo(sql`gen_random_uuid()`))
    .addColumn("origin", "text")
    .addColumn("floor_id", "bigint", (column) => column.notNull().defaultTo(0))
    .addColumn("skips", "jsonb", (column) => column.notNull().defaultTo(sql`'[]'`))
    .execute();
  // Not random, so that an older dump of the same register gets the same lineage again.
  await (db as Kysely<{ registers: { lineage: string } }>)
    .updateTable("registers")
    .set({ lineage: sql`identity` })
    .execute();
}

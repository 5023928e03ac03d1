import { type Kysely, sql } from "kysely";

/** The layout `blocks`. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .alterTable("registers")
    .addColumn("layout", "text", (column) =>
      column.notNull().defaultTo("rows").check(sql`layout in ('rows', 'blocks')`),
    )
    .addColumn("hash_key", "uuid", (column) =>
      column.check(sql`(hash_key is not null) = (layout = 'blocks')`),
    )
    .execute();
}

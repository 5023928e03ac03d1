import { type Kysely, sql } from "kysely";

/** Stored contexts. The key of `prefix_spellings` is what gives each prefix, namespace and synonym one owner. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable("prefix_contexts")
    .addColumn("name", "text", (column) => column.primaryKey())
    .addColumn("version", "uuid", (column) => column.notNull().defaultTo(sql`gen_random_uuid()`))
    .execute();
  await db.schema
    .createTable("prefix_records")
    .addColumn("context", "text", (column) =>
      column.notNull().references("prefix_contexts.name").onDelete("cascade"),
    )
    .addColumn("prefix", "text", (column) => column.notNull())
    .addColumn("namespace", "text", (column) => column.notNull())
    .addColumn("pattern", "text")
    .addPrimaryKeyConstraint("prefix_records_pkey", ["context", "prefix"])
    .execute();
  await db.schema
    .createTable("prefix_spellings")
    .addColumn("context", "text", (column) => column.notNull())
    .addColumn("prefix", "text", (column) => column.notNull())
    .addColumn("half", "text", (column) => column.notNull().check(sql`half in ('prefix', 'namespace')`))
    .addColumn("position", "integer", (column) => column.notNull())
    .addColumn("spelling", "text", (column) => column.notNull())
    .addPrimaryKeyConstraint("prefix_spellings_pkey", ["context", "half", "spelling"])
    .addUniqueConstraint("prefix_spellings_position", ["context", "prefix", "half", "position"])
    .addForeignKeyConstraint(
      "prefix_spellings_record",
      ["context", "prefix"],
      "prefix_records",
      ["context", "prefix"],
      (key) => key.onDelete("cascade"),
    )
    .execute();
  await (db as Kysely<{ prefix_contexts: { name: string } }>)
    .insertInto("prefix_contexts")
    .values({ name: "default" })
    .execute();
}

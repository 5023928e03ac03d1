import { type Kysely, sql } from "kysely";

/** The syntax `term`. */
export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema.alterTable("registers").dropConstraint("registers_syntax_check").execute();
  await db.schema
    .alterTable("registers")
    .addCheckConstraint("registers_syntax_check", sql`syntax in ('iri', 'uri', 'any', 'term')`)
    .execute();
}

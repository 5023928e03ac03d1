import { type Kysely, sql } from "kysely";

/** A register's rules, and what keeps a server that knows nothing of them away from it and from its contexts. */
export async function up(db: Kysely<unknown>, schema: string): Promise<void> {
  await db.schema
    .alterTable("registers")
    .addColumn("contexts", sql`text[]`)
    .addColumn("normalize", "text", (column) => column.check(sql`"normalize" = 'url'`))
    .execute();
  const [view, refuse, registers, contexts] = [
    "needs_upgrade",
    "refuse_older_server",
    "registers",
    "prefix_contexts",
  ].map((name) => sql.id(schema, name));
  // `pg_restore --clean` of an older dump leaves the view and the function in place.
  await sql`create or replace view ${view} as select`.execute(db);
  await sql`create or replace function ${refuse}() returns trigger language plpgsql as $$
    declare is_fenced boolean := true;
    begin
      if current_setting('idem.knows_fences', true) = 'on' then return null; end if;
      if tg_table_name = 'prefix_contexts' then
        execute format('select exists (select from %I.registers where $1 = any(contexts))', tg_table_schema)
          into is_fenced using coalesce(old.name, new.name);
      end if;
      if is_fenced then raise exception 'only a newer version of Idem can change %', coalesce(old.name, new.name); end if;
      return null;
    end $$`.execute(db);
  await sql`create trigger fence after delete or update of name, syntax, storage on ${registers}
    for each row when (old.adopted is not null and old.storage <> 'adopted') execute function ${refuse}()`.execute(
    db,
  );
  await sql`create trigger fence after insert or delete or update on ${contexts} for each row execute function ${refuse}()`.execute(
    db,
  );
}

/**
 * Dumps a schema, and gives the steps of `pg_restore --clean`, in its order. The embedded PostgreSQL comes without
 * that program. `tables` are those to dump, beside the list of registers.
 */
export async function dump(sql, schema, tables = ["uri_default"]) {
  const steps = { drop: [], create: [], load: [], setval: [], index: [] };
  for (const table of ["registers", "unlogged_identities", ...tables].sort()) {
    const [name, copy] = [`${schema}."${table}"`, `${schema}."dumped_${table}"`];
    await sql(`drop table if exists ${copy}; create table ${copy} (like ${name} including defaults);
      insert into ${copy} select * from ${name}`);
    const [{ unlogged }] = await sql(
      `select relpersistence = 'u' as unlogged from pg_class where oid = '${name}'::regclass`,
    );
    const indexes =
      await sql(`select coalesce('alter table ${name} add constraint ' || quote_ident(conname) || ' ' ||
      pg_get_constraintdef(c.oid), pg_get_indexdef(indexrelid)) as statement
      from pg_index left join pg_constraint c on conindid = indexrelid where indrelid = '${name}'::regclass`);
    const views =
      await sql(`select distinct ev_class::regclass::text as view, pg_get_viewdef(ev_class) as query
      from pg_rewrite join pg_depend on objid = pg_rewrite.oid where refobjid = '${name}'::regclass`);
    steps.drop.push(`drop table ${name} cascade`);
    steps.create.push(`create ${unlogged ? "unlogged " : ""}table ${name} (like ${copy} including defaults)`);
    steps.create.push(...views.map(({ view, query }) => `create view ${view} as ${query}`));
    steps.load.push(`insert into ${name} select * from ${copy}`);
    steps.index.push(...indexes.map(({ statement }) => statement));
  }
  for (const {
    name,
    last,
  } of await sql(`select format('%I.%I', schemaname, sequencename) as name, last_value as last
    from pg_sequences where schemaname = '${schema}' and split_part(sequencename, '$', 1) in ('${tables.join("','")}')`))
    steps.setval.push(`select setval('${name}', ${last ?? 1}, ${last !== null})`);

  const run = async (...names) => {
    for (const statement of names.flatMap((name) => steps[name])) await sql(statement);
  };
  return { run, restore: () => run(...Object.keys(steps)) };
}

import { Code } from "@connectrpc/connect";
import type { ForeignTable } from "@idem/api";
import { refusal } from "@idem/api";
import pg from "pg";
import type { Connection } from "../../database/connection.js";
import type { Adopted, Kind } from "../../database/tables.js";
import { sqlState } from "../../errors/classify.js";

interface Column {
  readonly schema: string;
  readonly table: string;
  readonly durable: boolean;
  readonly name: string;
  readonly type: string;
  readonly unique: boolean;
  readonly required: boolean;
  /** Whether an insert may leave it out and get a value. */
  readonly filled: boolean;
  readonly generatedAs: string | null;
  readonly quoted: string;
}

const defaults = {
  uri: { name: "uri_register", value: "uri", types: ["text", "character varying"] },
  json: { name: "json_objects", value: "json_object", types: ["jsonb"] },
};

const columnsQuery = `
  select nspname as schema, relname as table, relpersistence = 'p' as durable, attname as name,
    format_type(atttypid, atttypmod) as type, attnotnull as required, atthasdef or attidentity <> '' as filled,
    quote_ident(attname) as quoted,
    (select pg_get_expr(adbin, adrelid) from pg_attrdef where (adrelid, adnum) = (c.oid, attnum) and attgenerated <> '') as "generatedAs",
    exists (select from pg_index where indrelid = c.oid and indisunique and indisvalid and indimmediate
      and indpred is null and indnkeyatts = 1 and indkey[0] = attnum) as unique
  from pg_class c join pg_namespace n on n.oid = relnamespace join pg_attribute on attrelid = c.oid
  where c.oid = to_regclass($1) and relkind = 'r' and nspname !~ '^pg_' and attnum > 0 and not attisdropped`;

/** Finds a table of uri-register or json-register. To be adopted, its constraints must keep Idem's promises. */
export async function inspectTable(
  connection: Connection,
  kind: Kind,
  given: ForeignTable,
  use: "adopt" | "copy",
): Promise<Adopted> {
  const usual = defaults[kind];
  const name = given.name || usual.name;
  const unfit = (cause: string): Error =>
    refusal(Code.FailedPrecondition, `the table ${JSON.stringify(name)} ${cause}`);
  const columns = await connection.query<Column>(columnsQuery, [name]).catch((error) => {
    if (/^(42602|42601|0A000|22021)/.test(sqlState(error))) return [];
    throw error;
  });
  if (columns.length === 0)
    throw refusal(Code.NotFound, `the server's database has no table ${JSON.stringify(name)}`);
  const column = (wanted: string, types: string[]): Column => {
    const found = columns.find((candidate) => candidate.name === wanted);
    if (found && types.includes(found.type) && found.required) return found;
    throw unfit(`has no column ${JSON.stringify(wanted)} that is ${types[0]} and not null`);
  };
  const id = column(given.idColumn || "id", ["bigint", "integer"]);
  const value = column(
    given.valueColumn || usual.value,
    use === "copy" ? [...usual.types, "text"] : usual.types,
  );
  const md5 = columns.find(
    ({ unique, generatedAs }) => unique && generatedAs === `(md5(${value.quoted}))::uuid`,
  );
  const other = columns.find((candidate) => candidate.required && !candidate.filled && candidate !== value);

  if (use === "adopt") {
    if (!id.durable) throw unfit("is not logged, so a crash would empty it");
    if (!id.unique) throw unfit(`has no unique index on ${id.quoted}`);
    if (!value.unique && !md5) throw unfit(`has no unique index on ${value.quoted}, or on its MD5`);
    if (other) throw unfit(`has no default for ${other.quoted}`);
  }
  const table = [id.schema, id.table].map(pg.escapeIdentifier).join(".");
  if ((await connection.query(`select from ${table} where ${id.quoted} < 1 limit 1`)).length > 0)
    throw unfit("has an ID below 1");
  return {
    schema: id.schema,
    table: id.table,
    id: id.name,
    value: value.name,
    md5: value.unique ? undefined : md5?.name,
  };
}

// Tables, indexes and sequences, whichever layout they belong to.

import pg from "pg";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";

/** `relation` is quoted, with its schema. */
export async function exists(connection: Connection, relation: string): Promise<boolean> {
  return (await connection.query("select where to_regclass($1) is not null", [relation])).length > 0;
}

/** An SQL condition: the table has a valid index on this column alone. */
export function hasIndex(table: string, column: string, unique: boolean): string {
  const relation = `${pg.escapeLiteral(table)}::regclass`;
  return `exists (select 1 from pg_index where indrelid = ${relation} and indisvalid and indnkeyatts = 1
    and indpred is null ${unique ? "and indisunique" : ""} and indkey[0] =
      (select attnum from pg_attribute where attrelid = ${relation} and attname = ${pg.escapeLiteral(column)}))`;
}

/** An SQL expression for the last ID that may have been drawn from a sequence, or 0. */
export function lastIdOf(sequence: string): string {
  return `(select last_value - (not is_called)::int from ${sequence})`;
}

/** Gives a relation in Idem's schema another name, unless it is missing. */
export async function renameRelation(
  database: Database,
  connection: Connection,
  type: "table" | "view" | "index" | "sequence",
  from: string,
  to: string,
): Promise<void> {
  await connection.query(
    `alter ${type} if exists ${database.qualify(from)} rename to ${pg.escapeIdentifier(to)}`,
  );
}

/** Waits for all work on a table, and keeps out any other until this transaction ends. It may be missing. */
export async function lockTable(connection: Connection, table: string): Promise<void> {
  if (await exists(connection, table)) await connection.query(`lock table ${table}`);
}

/** Whether a table is there, and this user may select from it. */
export async function canRead(connection: Connection, table: string): Promise<boolean> {
  return (
    (await connection.query("select where has_table_privilege(to_regclass($1), 'select')", [table])).length >
    0
  );
}

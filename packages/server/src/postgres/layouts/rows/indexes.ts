import pg from "pg";
import { type NewRegisterRow, partOf } from "../../catalog/catalog.js";
import { hasIndex } from "../../catalog/relations.js";
import type { Connection } from "../../database/connection.js";
import type { Database } from "../../database/database.js";
import { tableOf } from "./sequence.js";

/** Which valid indexes a register's own table has, whatever their names are. */
export interface RowIndexes {
  readonly key: boolean;
  readonly id: boolean;
  readonly uniqueId: boolean;
  readonly gin: boolean;
}

export async function readIndexes(connection: Connection, table: string): Promise<RowIndexes> {
  const [indexes] = await connection.query<RowIndexes>(
    `select ${hasIndex(table, "hash", true)} as key, ${hasIndex(table, "id", false)} as id,
      ${hasIndex(table, "id", true)} as "uniqueId",
      exists (select 1 from pg_index where indrelid = $1::regclass and indisvalid and indexprs is not null) as gin`,
    [table],
  );
  return indexes as RowIndexes;
}

/**
 * In a transaction, builds the indexes that a register's own table lacks. Where an ID has two values already,
 * its index is not unique. Gives false if a value has two rows, so that there can be no key.
 */
export async function buildIndexes(
  database: Database,
  connection: Connection,
  register: NewRegisterRow,
): Promise<boolean> {
  const table = tableOf(database, register);
  const has = await readIndexes(connection, table);
  // Citus passes the text of a query on to its workers, and so needs each of these in one of its own.
  const build = async (part: "id" | "gin", kind: string, on: string): Promise<void> => {
    await connection.query(`drop index if exists ${database.qualify(partOf(register, part))}`);
    await connection.query(`create ${kind} ${pg.escapeIdentifier(partOf(register, part))} on ${table} ${on}`);
  };

  if (!has.id) {
    // Citus takes no unique index that lacks the shard key.
    const unique =
      register.storage !== "distributed" &&
      (await connection.unlessDuplicate(() => build("id", "unique index", "(id)")));
    if (!unique) await build("id", "index", "(id)");
  }
  if (register.gin_index && !has.gin)
    await build("gin", "index", "using gin ((value::jsonb) jsonb_path_ops)");
  const key = pg.escapeIdentifier(partOf(register, "hash"));
  return (
    has.key ||
    connection.unlessDuplicate(() =>
      connection.query(`alter table ${table} add constraint ${key} primary key (hash)`),
    )
  );
}

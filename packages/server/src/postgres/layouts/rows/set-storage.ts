import { Code } from "@connectrpc/connect";
import { type RegisterKey, refusal, titleOf } from "@idem/api";
import { type NewRegisterRow, noteStorage, partOf, type RegisterRow } from "../../catalog/catalog.js";
import type { Connection } from "../../database/connection.js";
import type { Database } from "../../database/database.js";
import { isTransient, sqlState } from "../../errors/classify.js";
import { buildIndexes } from "./indexes.js";
import { tableOf } from "./sequence.js";

/** In a transaction, changes how a register's table is kept. Its rows and its identity stay. */
export async function setStorage(
  database: Database,
  connection: Connection,
  register: RegisterRow,
  storage: RegisterRow["storage"],
): Promise<void> {
  if (register.storage === storage) return;
  await alterTable(database, connection, register, storage);
  await noteStorage(database, connection, register, storage);
}

/** The table's part of {@link setStorage}. */
export async function alterTable(
  database: Database,
  connection: Connection,
  register: NewRegisterRow,
  storage: RegisterRow["storage"],
): Promise<void> {
  const table = tableOf(database, register);
  const refuse = (cause: string): Error =>
    refusal(Code.FailedPrecondition, `${titleOf(register)} cannot be made ${storage}: ${cause}`);
  try {
    if (storage !== "distributed")
      return void (await connection.query(`alter table ${table} set ${storage}`));
    const obstacle = await obstacleToSharding(connection);
    if (obstacle) throw refuse(obstacle);
    // Citus takes no unique index that lacks the shard key.
    await connection.query(`drop index if exists ${database.qualify(partOf(register, "id"))}`);
    await connection.query("select create_distributed_table($1, 'hash', colocate_with => 'none')", [table]);
    await buildIndexes(database, connection, { ...register, storage });
  } catch (error) {
    // What the user has attached to the table is in the way, such as a foreign key, a trigger or a publication.
    if (!/^(0A|22023|42P16|55000)/.test(sqlState(error)) || isTransient(error)) throw error;
    throw refuse(`the database says: ${(error as Error).message}`);
  }
}

/** Why the database can hold no distributed table, if it cannot. */
export async function obstacleToSharding(connection: Connection): Promise<string | undefined> {
  if ((await connection.query("select from pg_extension where extname = 'citus'")).length === 0)
    return "the database does not have the extension citus";
  // With no node at all, Citus keeps the shards on the coordinator.
  const hasNoPlace =
    "select from pg_dist_node having not bool_or(isactive and shouldhaveshards and noderole = 'primary')";
  if ((await connection.query(hasNoPlace)).length === 0) return undefined;
  return "Citus has no worker to hold the shards; add one with `select citus_add_node(HOST, PORT)`";
}

/** Citus leaves the rows that it has copied to the shards on the coordinator too. */
export async function dropLocalRows(
  database: Database,
  connection: Connection,
  register: RegisterKey,
): Promise<void> {
  await connection.query("select truncate_local_data_after_distributing_table($1)", [
    tableOf(database, register),
  ]);
}

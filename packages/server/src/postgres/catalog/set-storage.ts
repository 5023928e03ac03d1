import { Code } from "@connectrpc/connect";
import { type RegisterKey, refusal } from "@idem/api";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { identityOf, isRegister, partOf, type RegisterRow, tableOf } from "./catalog.js";
import { buildIndexes } from "./indexes.js";

/** In a transaction, changes how a register's table is kept. Its rows and its identity stay. */
export async function setStorage(
  database: Database,
  connection: Connection,
  register: RegisterRow,
  storage: RegisterRow["storage"],
): Promise<void> {
  if (register.storage === storage) return;
  const table = tableOf(database, register);
  if (storage === "distributed") {
    if (!(await hasCitus(connection)))
      throw refusal(Code.FailedPrecondition, "the database does not have the extension citus");
    // Citus takes no unique index that lacks the shard key.
    await connection.query(`drop index if exists ${database.qualify(partOf(register, "id"))}`);
    await connection.query("select create_distributed_table($1, 'hash', colocate_with => 'none')", [table]);
    await buildIndexes(database, connection, { ...register, storage });
  } else await connection.query(`alter table ${table} set ${storage}`);

  const [registers, identities] = ["registers", "unlogged_identities"].map((name) => database.qualify(name));
  await connection.query(`
    update ${registers} r set storage = '${storage}', generation = gen_random_uuid(),
      identity = coalesce(${identityOf(database)}, gen_random_uuid())
      where ${isRegister(register)};
    delete from ${identities} where ${isRegister(register)};
    insert into ${identities} select kind, name, identity from ${registers} where ${isRegister(register)} and storage = 'unlogged'`);
}

export async function hasCitus(connection: Connection): Promise<boolean> {
  return (await connection.query("select from pg_extension where extname = 'citus'")).length > 0;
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

import type { Selectable } from "kysely";
import pg from "pg";
import type { Connection } from "./connection.js";
import type { Database } from "./database.js";
import type { Tables } from "./tables.js";

export type RegisterRow = Selectable<Tables["registers"]>;
export type RegisterKey = Pick<RegisterRow, "kind" | "name">;
export type NewRegister = Omit<RegisterRow, "identity" | "adopted">;

/** Quoted, with its schema. */
export function tableOf(
  database: Database,
  { kind, name, adopted }: RegisterKey & Partial<RegisterRow>,
): string {
  return adopted
    ? [adopted.schema, adopted.table].map(pg.escapeIdentifier).join(".")
    : database.qualify(`${kind}_${name}`);
}

/** A register's name holds no "$", so its sequence and indexes never take the name of another's table. */
export function sequenceOf(database: Database, { kind, name }: RegisterKey): string {
  return database.qualify(`${kind}_${name}$seq`);
}

/** An SQL condition for one register's row. */
export function isRegister({ kind, name }: RegisterKey): string {
  return `kind = ${pg.escapeLiteral(kind)} and name = ${pg.escapeLiteral(name)}`;
}

/** An SQL expression for the identity of the row `r` of `registers`. It is null for a register that was emptied. */
export function identityOf(database: Database): string {
  return `case when r.storage <> 'unlogged' then r.identity else
    (select u.identity from ${database.qualify("unlogged_identities")} u where (u.kind, u.name) = (r.kind, r.name)) end`;
}

/** In a transaction, creates a logged register. Gives false, and changes nothing, if the name is taken. */
export async function createRegister(
  database: Database,
  connection: Connection,
  register: Omit<NewRegister, "storage">,
): Promise<boolean> {
  const table = tableOf(database, register);
  const index = (suffix: string): string =>
    pg.escapeIdentifier(`${register.kind}_${register.name}$${suffix}`);
  const insert = database.kysely
    .insertInto("registers")
    .values({ ...register, storage: "logged" })
    .onConflict((conflict) => conflict.doNothing())
    .returning("name");
  if ((await connection.run(insert)).length === 0) return false;
  // The table does not own the sequence, which would else turn unlogged or distributed with it.
  await connection.query(`
    create table ${table} (
      hash uuid constraint ${index("hash")} primary key,
      id bigint not null,
      value text not null
    );
    create sequence ${sequenceOf(database, register)};
    create index ${index("id")} on ${table} (id)`);
  if (register.gin_index)
    await connection.query(
      `create index ${index("gin")} on ${table} using gin ((value::jsonb) jsonb_path_ops)`,
    );
  return true;
}

/** One register, or all by kind and name. One that a crash has emptied gets a new identity here. */
export async function readRegisters(
  database: Database,
  connection: Connection,
  only?: RegisterKey,
): Promise<RegisterRow[]> {
  const registers = database.qualify("registers");
  const rows = await connection.query<RegisterRow>(
    `select kind, name, syntax, gin_index, storage, adopted, ${identityOf(database)} as identity
    from ${registers} r where ${only ? isRegister(only) : true} order by kind desc, name collate "C"`,
  );
  if (rows.every((row) => row.identity)) return rows;
  await connection.query(`insert into ${database.qualify("unlogged_identities")}
    select kind, name, gen_random_uuid() from ${registers} where storage = 'unlogged' order by 1, 2 on conflict do nothing`);
  return readRegisters(database, connection, only);
}

/**
 * Waits for the transactions that have drawn IDs, and lets no other draw one until this one ends. Gives the
 * last ID that may have been given out, or 0.
 */
export async function lockSequence(
  database: Database,
  connection: Connection,
  register: RegisterKey,
): Promise<bigint> {
  const sequence = sequenceOf(database, register);
  await connection.query(`alter sequence ${sequence} no cycle`);
  const [row] = await connection.query<{ last: string }>(
    `select last_value - (not is_called)::int as last from ${sequence}`,
  );
  return BigInt(row?.last ?? 0);
}

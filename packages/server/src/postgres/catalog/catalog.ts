import type { NewRegister, RegisterKey } from "@idem/api";
import type { Selectable } from "kysely";
import pg from "pg";
import { type Connection, READ_ONLY } from "../database/connection.js";
import type { Database } from "../database/database.js";
import type { Tables } from "../database/tables.js";
import { originOf } from "./origin.js";

/** Its `identity` is "" for an unlogged register on a standby, where none of it can be read. */
export type RegisterRow = Omit<Selectable<Tables["registers"]>, "repaired_at">;
export type NewRegisterRow = RegisterKey & Pick<RegisterRow, "syntax" | "gin_index" | "storage">;

export function toNewRow({
  kind,
  name,
  syntax,
  ginIndex = false,
  storage = "logged",
}: NewRegister): NewRegisterRow {
  return { kind, name, syntax: syntax ?? null, gin_index: ginIndex, storage };
}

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
export function partOf({ kind, name }: RegisterKey, part: "seq" | "hash" | "id" | "gin" | "new"): string {
  return `${kind}_${name}$${part}`;
}

export function sequenceOf(database: Database, register: RegisterKey): string {
  return database.qualify(partOf(register, "seq"));
}

/** An SQL expression for the last ID that may have been drawn from a sequence, or 0. */
export function lastIdOf(sequence: string): string {
  return `(select last_value - (not is_called)::int from ${sequence})`;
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

/** Keeps others from changing the register until this transaction ends, so that each decides on what is true. */
export function lockRegister(database: Database, connection: Connection, key: RegisterKey): Promise<void> {
  return connection.lock(`${database.schema}/${key.kind}/${key.name}`);
}

/** Changes the register's row, and so has every server read it again. */
export async function updateRegister(
  database: Database,
  connection: Connection,
  { kind, name }: RegisterKey,
  { skips, ...changes }: Partial<Omit<RegisterRow, "generation" | "adopted">>,
): Promise<void> {
  const row = {
    ...changes,
    generation: crypto.randomUUID(),
    skips: skips && (JSON.stringify(skips) as never),
  };
  await connection.run(
    database.kysely.updateTable("registers").set(row).where("kind", "=", kind).where("name", "=", name),
  );
  if (!changes.identity && !changes.name) return;
  await connection.query(
    `update ${database.qualify("unlogged_identities")} set identity = coalesce($1, identity), name = $2
    where ${isRegister({ kind, name })}`,
    [changes.identity, changes.name ?? name],
  );
}

/** Notes where the register's table is now. */
export async function noteOrigin(
  database: Database,
  connection: Connection,
  register: RegisterKey & Partial<RegisterRow>,
): Promise<void> {
  await connection.query(
    `update ${database.qualify("registers")} set origin = ${originOf(database, tableOf(database, register))}
    where ${isRegister(register)}`,
  );
}

/** One register, or all by kind and name. One that a crash has emptied gets a new identity here. */
export async function readRegisters(
  database: Database,
  connection: Connection,
  only?: RegisterKey,
): Promise<RegisterRow[]> {
  const registers = database.qualify("registers");
  const read = (identity: string): Promise<(RegisterRow & { standby: boolean; writable: boolean })[]> =>
    connection.query(
      `select kind, name, syntax, gin_index, storage, adopted, lineage, generation, origin, floor_id, skips, awaits_restore,
        coalesce((${identity})::text, '') as identity, pg_is_in_recovery() as standby, not ${READ_ONLY} as writable
      from ${registers} r where ${only ? isRegister(only) : true} order by kind desc, name collate "C"`,
    );
  // A standby refuses any statement that so much as names an unlogged table.
  const logged = await read("case when storage <> 'unlogged' then identity end");
  if (logged.every((row) => row.identity || row.standby)) return logged;
  const rows = await read(identityOf(database));
  if (rows.every((row) => row.identity || !row.writable)) return rows;
  await connection.query(`insert into ${database.qualify("unlogged_identities")}
    select kind, name, gen_random_uuid() from ${registers} where storage = 'unlogged' order by 1, 2
    on conflict (kind, name) do nothing`);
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
  const [row] = await connection.query<{ last: string }>(`select ${lastIdOf(sequence)} as last`);
  return BigInt(row?.last ?? 0);
}

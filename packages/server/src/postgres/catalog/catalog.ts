import { randomBytes } from "node:crypto";
import type { NewRegister, RegisterKey } from "@idem/api";
import type { Selectable } from "kysely";
import { sql } from "kysely";
import pg from "pg";
import { type Connection, READ_ONLY } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { fenceOf, passFences } from "../database/fence.js";
import type { Tables } from "../database/tables.js";
import { originOf } from "./origin.js";

/** Its `identity` is "" for an unlogged register on a standby, where none of it can be read. */
export type RegisterRow = Omit<Selectable<Tables["registers"]>, "repaired_at">;
/** What decides a register's layout, before it has a row. */
export type NewRegisterRow = RegisterKey &
  Pick<
    RegisterRow,
    "syntax" | "gin_index" | "storage" | "adopted" | "layout" | "hash_key" | "contexts" | "normalize"
  >;

export function toNewRow({
  kind,
  name,
  syntax,
  ginIndex = false,
  storage = "logged",
  layout = "rows",
  contexts,
  normalize,
}: NewRegister): NewRegisterRow {
  const hash_key = layout === "blocks" ? randomBytes(16).toString("hex") : null;
  return {
    kind,
    name,
    syntax: syntax ?? null,
    gin_index: ginIndex,
    storage,
    adopted: null,
    layout,
    hash_key,
    contexts: contexts ? [...contexts] : null,
    normalize: normalize ?? null,
  };
}

/** The name, in Idem's schema, that users join against. */
export function usualNameOf({ kind, name }: RegisterKey): string {
  return `${kind}_${name}`;
}

/** A register's name holds no "$", so its sequence and indexes never take the name of another's table. */
export function partOf(key: RegisterKey, part: string): string {
  return `${usualNameOf(key)}$${part}`;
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
export async function lockRegister(
  database: Database,
  connection: Connection,
  key: RegisterKey,
): Promise<void> {
  await connection.lock(`${database.schema}/${key.kind}/${key.name}`);
  await passFences(connection);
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
  register: RegisterKey,
  table: string,
): Promise<void> {
  await connection.query(
    `update ${database.qualify("registers")} set origin = ${originOf(database, table)}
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
      `select kind, name, syntax, gin_index, storage, lineage, generation, origin, floor_id, skips, awaits_restore, layout, hash_key,
        erased, contexts, "normalize", case when storage = 'adopted' then adopted end as adopted,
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

/** Gives false if the name is taken. While all registers await a restore, so does this one. */
export async function addRow(
  database: Database,
  connection: Connection,
  { kind, name, syntax, gin_index, storage, adopted, layout, hash_key, contexts, normalize }: NewRegisterRow,
): Promise<boolean> {
  const fence = contexts || normalize ? fenceOf(database) : null;
  if (fence) await passFences(connection);
  const insert = database.kysely
    .insertInto("registers")
    .values({
      kind,
      name,
      syntax,
      gin_index,
      layout,
      hash_key,
      contexts,
      normalize,
      // An unlogged register has its identity elsewhere, which `noteStorage` sees to.
      storage: storage === "unlogged" ? "logged" : storage,
      adopted: (adopted ? JSON.stringify(adopted) : fence) as never,
      awaits_restore: sql`(select coalesce(bool_and(awaits_restore), false) from ${sql.raw(database.qualify("registers"))})`,
    })
    .onConflict((conflict) => conflict.columns(["kind", "name"]).doNothing())
    .returning("name");
  return (await connection.run(insert)).length > 0;
}

/** Notes how a register's table is kept now. Its identity stays. */
export async function noteStorage(
  database: Database,
  connection: Connection,
  register: RegisterKey,
  storage: RegisterRow["storage"],
): Promise<void> {
  const [registers, identities] = ["registers", "unlogged_identities"].map((name) => database.qualify(name));
  await connection.query(`
    update ${registers} r set storage = '${storage}', generation = gen_random_uuid(),
      identity = coalesce(${identityOf(database)}, gen_random_uuid())
      where ${isRegister(register)};
    delete from ${identities} where ${isRegister(register)};
    insert into ${identities} select kind, name, identity from ${registers} where ${isRegister(register)} and storage = 'unlogged'`);
}

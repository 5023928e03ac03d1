// Making, renaming and dropping registers. Each function needs a transaction that has locked the register.

import { Code } from "@connectrpc/connect";
import { type RegisterKey, refusal } from "@idem/api";
import { scopesOfDropped } from "@idem/service";
import { sql } from "kysely";
import pg from "pg";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import type { Adopted } from "../database/tables.js";
import {
  isRegister,
  lastIdOf,
  lockSequence,
  type NewRegisterRow,
  noteOrigin,
  partOf,
  type RegisterRow,
  readRegisters,
  sequenceOf,
  tableOf,
  updateRegister,
} from "./catalog.js";
import { noteFloor } from "./floors.js";
import { buildIndexes } from "./indexes.js";

/** Creates a logged register. Gives false, and changes nothing, if the name is taken. */
export async function createRegister(
  database: Database,
  connection: Connection,
  given: NewRegisterRow,
): Promise<boolean> {
  const register = { ...given, storage: "logged" as const };
  if (!(await addRow(database, connection, register))) return false;
  await createBareTable(database, connection, register);
  await buildIndexes(database, connection, register);
  await noteOrigin(database, connection, register);
  return true;
}

/** Creates the table of a register whose row was just added, with no indexes yet. */
export async function createBareTable(
  database: Database,
  connection: Connection,
  key: RegisterKey,
): Promise<void> {
  await clearWay(database, connection, key);
  // The table does not own the sequence, which would else turn unlogged or distributed with it. A sequence
  // that has outlived its table goes on where it was.
  await connection.query(`
    create table ${tableOf(database, key)} (hash uuid not null, id bigint not null, value text not null);
    create sequence if not exists ${sequenceOf(database, key)}`);
}

/** Gives false if the name is taken. While all registers await a restore, so does this one. */
export async function addRow(
  database: Database,
  connection: Connection,
  { kind, name, syntax, gin_index, storage }: NewRegisterRow,
  adopted?: Adopted,
): Promise<boolean> {
  const insert = database.kysely
    .insertInto("registers")
    .values({
      kind,
      name,
      syntax,
      gin_index,
      storage,
      adopted: adopted && (JSON.stringify(adopted) as never),
      awaits_restore: sql`(select coalesce(bool_and(awaits_restore), false) from ${sql.raw(database.qualify("registers"))})`,
    })
    .onConflict((conflict) => conflict.columns(["kind", "name"]).doNothing())
    .returning("name");
  return (await connection.run(insert)).length > 0;
}

/** Drops the register of this name if it has never given out an ID. Gives whether the name is free now. */
export async function freeName(
  database: Database,
  connection: Connection,
  key: RegisterKey,
): Promise<boolean> {
  const [old] = await readRegisters(database, connection, key);
  if (!old) return true;
  if (old.adopted || !(await exists(connection, tableOf(database, old)))) return false;
  if (!(await exists(connection, sequenceOf(database, old)))) return false;
  const drawn = (await lockSequence(database, connection, old)) > BigInt(old.floor_id);
  if (drawn || (await connection.query(`select from ${tableOf(database, old)} limit 1`)).length > 0)
    return false;
  await dropRegister(database, connection, old);
  return true;
}

/**
 * {@link freeName} for a restore, which may also take the place of a register whose table is gone. Gives the ID that
 * the old one knew new IDs must be above, or nothing if the name is not free.
 */
export async function takeName(
  database: Database,
  connection: Connection,
  key: RegisterKey,
): Promise<bigint | undefined> {
  const [old] = await readRegisters(database, connection, key);
  if (!old) return 0n;
  if (old.adopted) return undefined;
  const last = await readLastId(database, connection, old);
  if (!(await exists(connection, tableOf(database, old)))) await dropRegister(database, connection, old);
  return (await freeName(database, connection, key)) ? last : undefined;
}

/** The highest ID that a register may have given out, as far as what is left of it can tell. */
export async function readLastId(
  database: Database,
  connection: Connection,
  register: RegisterRow,
): Promise<bigint> {
  const [table, sequence] = [tableOf(database, register), sequenceOf(database, register)];
  const ids = [register.floor_id];
  const canRead = "select where has_table_privilege(to_regclass($1), 'select')";
  if ((await connection.query(canRead, [table])).length > 0)
    ids.push(`(select max(${pg.escapeIdentifier(register.adopted?.id ?? "id")}) from ${table})`);
  if (await exists(connection, sequence)) ids.push(lastIdOf(sequence));
  const [row] = await connection.query<{ last: string }>(`select greatest(${ids})::bigint as last`);
  return BigInt(row?.last ?? 0);
}

/** An adopted table stays. What was dropped by hand is not missed. Its last ID is kept for a restore. */
export async function dropRegister(
  database: Database,
  connection: Connection,
  register: RegisterRow,
): Promise<void> {
  const table = tableOf(database, register);
  // So that no ID is given out after the last was read.
  if (!register.adopted && (await exists(connection, table))) await connection.query(`lock table ${table}`);
  const aboveId = await readLastId(database, connection, register);
  await noteFloor(database, connection, { aboveId, scopes: scopesOfDropped(register) });
  if (!register.adopted) await dropTable(database, connection, register);
  for (const list of ["registers", "unlogged_identities"])
    await connection.query(`delete from ${database.qualify(list)} where ${isRegister(register)}`);
}

/** The new name must be free. */
export async function renameRegister(
  database: Database,
  connection: Connection,
  register: RegisterRow,
  name: string,
): Promise<void> {
  const renamed = { kind: register.kind, name };
  // This comes first, since it waits for a restore that is about to take the name.
  await updateRegister(database, connection, register, { name });
  if (!register.adopted) {
    await clearWay(database, connection, renamed);
    const rename = (type: string, from: string, to: string): Promise<unknown> =>
      connection.query(
        `alter ${type} if exists ${database.qualify(from)} rename to ${pg.escapeIdentifier(to)}`,
      );
    await rename("table", `${register.kind}_${register.name}`, `${register.kind}_${name}`);
    await connection.query(`drop sequence if exists ${sequenceOf(database, renamed)}`);
    await rename("sequence", partOf(register, "seq"), partOf(renamed, "seq"));
    for (const index of ["hash", "id", "gin", "new"] as const)
      await rename("index", partOf(register, index), partOf(renamed, index));
  }
}

/** Drops what a restore that failed has left under a name. The name's row must be this transaction's, or nobody's. */
export async function dropUnclaimed(
  database: Database,
  connection: Connection,
  key: RegisterKey,
): Promise<void> {
  // Another table may have the name by now, as after a `pg_restore`.
  const [left] = await connection.query<{ same: boolean | null }>(
    `delete from ${database.qualify("unclaimed_tables")} where ${isRegister(key)}
    returning table_oid = to_regclass($1)::oid::bigint as same`,
    [tableOf(database, key)],
  );
  if (left?.same) await dropTable(database, connection, key);
}

async function dropTable(database: Database, connection: Connection, key: RegisterKey): Promise<void> {
  await connection.query(`drop table if exists ${tableOf(database, key)};
    drop sequence if exists ${sequenceOf(database, key)}`);
}

/** Throws if a table that is not Idem's to drop has the name. */
async function clearWay(database: Database, connection: Connection, key: RegisterKey): Promise<void> {
  await dropUnclaimed(database, connection, key);
  const table = tableOf(database, { kind: key.kind, name: key.name });
  if (!(await exists(connection, table))) return;
  throw refusal(
    Code.FailedPrecondition,
    `the table ${table} is in the way, and is no register. If it was one, \`idem registers copy NEW --kind ${key.kind} --table '${table}' --value-column value\` takes its IDs into another; then drop it in SQL, which frees the name`,
  );
}

export async function exists(connection: Connection, relation: string): Promise<boolean> {
  return (await connection.query("select where to_regclass($1) is not null", [relation])).length > 0;
}

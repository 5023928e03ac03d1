// Making, renaming and dropping registers. Each function needs a transaction that has locked the register.

import { Code } from "@connectrpc/connect";
import { type RegisterKey, refusal } from "@idem/api";
import pg from "pg";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import type { Adopted } from "../database/tables.js";
import {
  isRegister,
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
import { buildIndexes } from "./indexes.js";

/** Creates a logged register with no indexes yet. Gives false, and changes nothing, if the name is taken. */
export async function createBareRegister(
  database: Database,
  connection: Connection,
  register: NewRegisterRow,
): Promise<boolean> {
  if (!(await addRow(database, connection, { ...register, storage: "logged" }))) return false;
  await requireNoTable(database, connection, register);
  // The table does not own the sequence, which would else turn unlogged or distributed with it. A sequence
  // that has outlived its table goes on where it was.
  await connection.query(`
    create table ${tableOf(database, register)} (hash uuid not null, id bigint not null, value text not null);
    create sequence if not exists ${sequenceOf(database, register)}`);
  await noteOrigin(database, connection, register);
  return true;
}

/** Creates a logged register. Gives false, and changes nothing, if the name is taken. */
export async function createRegister(
  database: Database,
  connection: Connection,
  register: NewRegisterRow,
): Promise<boolean> {
  const created = await createBareRegister(database, connection, register);
  if (created) await buildIndexes(database, connection, { ...register, storage: "logged" });
  return created;
}

/** Gives false if the name is taken. */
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
  const drawn = (await exists(connection, sequenceOf(database, key)))
    ? await lockSequence(database, connection, key)
    : 0n;
  if (old && !old.adopted && !(await exists(connection, tableOf(database, old))))
    await dropRegister(database, connection, old);
  else if (!(await freeName(database, connection, key))) return undefined;
  const floor = BigInt(old?.floor_id ?? 0);
  return drawn > floor ? drawn : floor;
}

/** An adopted table stays. What was dropped by hand is not missed. */
export async function dropRegister(
  database: Database,
  connection: Connection,
  register: RegisterRow,
): Promise<void> {
  if (!register.adopted) {
    await connection.query(`drop table if exists ${tableOf(database, register)};
      drop sequence if exists ${sequenceOf(database, register)}`);
  }
  for (const table of ["registers", "unlogged_identities"])
    await connection.query(`delete from ${database.qualify(table)} where ${isRegister(register)}`);
}

/** The new name must be free. */
export async function renameRegister(
  database: Database,
  connection: Connection,
  register: RegisterRow,
  name: string,
): Promise<void> {
  const renamed = { kind: register.kind, name };
  if (!register.adopted) {
    await requireNoTable(database, connection, renamed);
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
  await updateRegister(database, connection, register, { name });
}

async function requireNoTable(database: Database, connection: Connection, key: RegisterKey): Promise<void> {
  const table = tableOf(database, { kind: key.kind, name: key.name });
  if (!(await exists(connection, table))) return;
  throw refusal(
    Code.FailedPrecondition,
    `the table ${table} is in the way, and is no register. If it was one, \`idem registers copy NEW --kind ${key.kind} --table '${table}' --value-column value\` takes its IDs into another; then drop it in SQL, which frees the name`,
  );
}

async function exists(connection: Connection, relation: string): Promise<boolean> {
  return (await connection.query("select where to_regclass($1) is not null", [relation])).length > 0;
}

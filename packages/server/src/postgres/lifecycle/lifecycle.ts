// Making, renaming and dropping registers. Each function needs a transaction that has locked the register.

import { Code } from "@connectrpc/connect";
import type { ForeignTable } from "@idem/api";
import { type RegisterKey, refusal } from "@idem/api";
import { scopesOfFormer } from "@idem/service";
import {
  addRow,
  isRegister,
  type NewRegisterRow,
  noteOrigin,
  noteStorage,
  type RegisterRow,
  readRegisters,
  updateRegister,
} from "../catalog/catalog.js";
import { dropErasures } from "../catalog/erasures.js";
import { noteFloor } from "../catalog/floors.js";
import { canRead, exists } from "../catalog/relations.js";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { inspectTable } from "../layouts/adopted/inspect-table.js";
import { layoutOf, ownLayoutOf, ownLayoutsOf } from "../layouts/layout-of.js";

/** Gives false, and changes nothing, if the name is taken. */
export async function createRegister(
  database: Database,
  connection: Connection,
  register: NewRegisterRow,
): Promise<boolean> {
  if (!(await addRow(database, connection, register))) return false;
  await clearWay(database, connection, register);
  const layout = ownLayoutOf(database, register);
  await layout.create(connection);
  await layout.complete(connection);
  await noteOrigin(database, connection, register, layout.table);
  await noteStorage(database, connection, register, register.storage);
  return true;
}

/** Makes a table a register. Gives false if a register of that name has ever given out an ID. */
export async function adoptTable(
  database: Database,
  connection: Connection,
  given: NewRegisterRow,
  table: ForeignTable,
): Promise<boolean> {
  const adopted = await inspectTable(connection, given.kind, table, "adopt");
  const register = { ...given, storage: "adopted" as const, adopted };
  if (!(await freeName(database, connection, register)) || !(await addRow(database, connection, register)))
    return false;
  await noteOrigin(database, connection, register, layoutOf(database, register).table);
  return true;
}

/** Drops the register of this name if it has never given out an ID. Gives whether the name is free now. */
export async function freeName(
  database: Database,
  connection: Connection,
  key: RegisterKey,
): Promise<boolean> {
  const [old] = await readRegisters(database, connection, key);
  if (!old) return true;
  if (old.erased > 0) return false;
  const layout = layoutOf(database, old);
  if (!(await exists(connection, layout.table)) || !(await layout.isUnused(connection, BigInt(old.floor_id))))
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
  const last = await readLastId(database, connection, old);
  if (!(await exists(connection, layoutOf(database, old).table)))
    await dropRegister(database, connection, old);
  return (await freeName(database, connection, key)) ? last : undefined;
}

/** The highest ID that a register may have given out, as far as what is left of it can tell. */
export async function readLastId(
  database: Database,
  connection: Connection,
  register: RegisterRow,
): Promise<bigint> {
  const layout = layoutOf(database, register);
  const isReadable = await canRead(connection, layout.table);
  const maxId = isReadable ? layout.maxId : null;
  const { lastDrawn, committedId = 0n } = await layout.findCounter(connection);
  const [row] = await connection.query<{ last: string }>(
    `select greatest(${register.floor_id}, ${maxId}, ${lastDrawn}, ${committedId})::bigint as last`,
  );
  return BigInt(row?.last ?? 0);
}

/** Its last ID is kept for a restore. */
export async function dropRegister(
  database: Database,
  connection: Connection,
  register: RegisterRow,
): Promise<void> {
  const layout = layoutOf(database, register);
  // So that no ID is given out after the last was read.
  await layout.lock(connection);
  const aboveId = await readLastId(database, connection, register);
  await noteFloor(database, connection, { aboveId, scopes: scopesOfFormer(register) });
  await layout.drop(connection);
  if (register.erased > 0) await dropErasures(database, connection, register);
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
  const layout = layoutOf(database, register);
  // Writers lock the table and then the row, so this takes them in the same order.
  await layout.lock(connection);
  // A backup that is restored under the old name must stay above the IDs that were given out under it.
  const aboveId = await readLastId(database, connection, register);
  await noteFloor(database, connection, { aboveId, scopes: scopesOfFormer(register) });
  // This waits for a restore that is about to take the name.
  await updateRegister(database, connection, register, { name });
  const renamed = { ...register, name };
  if (layoutOf(database, renamed).table !== layout.table) await clearWay(database, connection, renamed);
  await layout.rename(connection, name);
}

/** Drops what a restore that failed has left under a name. The name's row must be this transaction's, or nobody's. */
export async function dropUnclaimed(
  database: Database,
  connection: Connection,
  key: RegisterKey,
): Promise<void> {
  const [left] = await connection.query<{ oid: string }>(
    `delete from ${database.qualify("unclaimed_tables")} where ${isRegister(key)} returning table_oid as oid`,
  );
  for (const layout of left ? ownLayoutsOf(database, key) : []) {
    // Another table may have the name by now, as after a `pg_restore`.
    const same = await connection.query("select where to_regclass($1)::oid::bigint = $2", [
      layout.table,
      left?.oid,
    ]);
    if (same.length > 0) await layout.drop(connection);
  }
}

/** Throws if a table that is not Idem's to drop has the name. */
export async function clearWay(database: Database, connection: Connection, key: RegisterKey): Promise<void> {
  await dropUnclaimed(database, connection, key);
  for (const { table, joinTable } of ownLayoutsOf(database, key)) {
    if (!(await exists(connection, table))) continue;
    const source = table === joinTable ? `--table '${table}' --value-column value` : "FILE";
    const file = table === joinTable ? "" : `, from a file of the IDs and values in ${joinTable}`;
    throw refusal(
      Code.FailedPrecondition,
      `the table ${table} is in the way, and is no register. If it was one, \`idem registers copy NEW --kind ${key.kind} ${source}\` takes its IDs into another${file}; then drop it in SQL, which frees the name`,
    );
  }
}

import type { ForeignTable } from "@idem/api";
import { type NewRegisterRow, noteOrigin } from "../catalog/catalog.js";
import { addRow, freeName } from "../catalog/lifecycle.js";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { inspectTable } from "./inspect-table.js";

/** In a transaction, makes a table a register. Gives false if a register of that name has ever given out an ID. */
export async function adoptTable(
  database: Database,
  connection: Connection,
  register: NewRegisterRow,
  table: ForeignTable,
): Promise<boolean> {
  const adopted = await inspectTable(connection, register.kind, table, "adopt");
  if (!(await freeName(database, connection, register))) return false;
  if (!(await addRow(database, connection, { ...register, storage: "adopted" }, adopted))) return false;
  await noteOrigin(database, connection, { ...register, adopted });
  return true;
}

import type { RegisterRow } from "../catalog/catalog.js";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { isMissingTable, isNotGranted } from "../errors/classify.js";
import { layoutOf } from "../layouts/layout-of.js";

/** The rows and bytes of a register's table. It gives nothing for one that is gone or cannot be read. */
export async function measureTable(
  database: Database,
  register: RegisterRow,
  exact: boolean,
  signal?: AbortSignal,
): Promise<{ rows?: number; bytes?: number }> {
  if (!register.identity) return {};
  const measure = (connection: Connection): Promise<object> =>
    layoutOf(database, register).measure(connection, exact);
  return (exact ? database.patient : database).use(measure, signal).catch((error) => {
    if (isMissingTable(error) || isNotGranted(error)) return {};
    throw error;
  });
}

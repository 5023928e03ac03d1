// A server of stored format 3 or older would serve a register with rules or erasures as if it had none. So the register's row has
// a fence in the column `adopted`, which sends such a server to a view that fails every query. A trigger keeps it from
// changing that row, or a context that the rules name.

import type { Connection } from "./connection.js";
import type { Database } from "./database.js";

/** The column that the server's log then says is missing. */
const HINT = "this register needs a newer version of Idem";

export function fenceOf({ schema }: Database): string {
  return JSON.stringify({ schema, table: "needs_upgrade", id: HINT, value: HINT });
}

/** Lets this transaction past the trigger. */
export async function passFences(connection: Connection): Promise<void> {
  await connection.query("select set_config('idem.knows_fences', 'on', true)");
}

import type { RegisterKey } from "@idem/api";
import { lockRegister } from "../catalog/catalog.js";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import type { Witnesses } from "../table/witness.js";
import { examine } from "./examine.js";
import { markRepaired } from "./restore-marks.js";
import { skipAhead } from "./skip-ahead.js";

/** In a transaction, builds what a register lacks, skips ahead, and gives it a new identity. */
export async function recoverRegister(
  database: Database,
  connection: Connection,
  key: RegisterKey,
  witnesses: Witnesses,
  { distance, aboveId }: { distance: bigint; aboveId: bigint },
): Promise<void> {
  await lockRegister(database, connection, key);
  const examined = await examine(database, connection, key, witnesses);
  await examined.layout.mend(connection);
  const cause = "`idem recover` was run";
  await skipAhead(database, connection, examined, { cause, distance, aboveId, newIdentity: true });
  await markRepaired(database, connection, [key]);
}

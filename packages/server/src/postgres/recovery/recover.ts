import type { RegisterKey } from "@idem/api";
import { lockRegister, partOf, sequenceOf, tableOf } from "../catalog/catalog.js";
import { buildIndexes, readIndexes } from "../catalog/indexes.js";
import { markRepaired } from "../catalog/restore-marks.js";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { examine } from "../table/examine.js";
import type { Witnesses } from "../table/witness.js";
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
  if (!examined.register.adopted) {
    if (!examined.sequence) await connection.query(`create sequence ${sequenceOf(database, key)}`);
    const { uniqueId } = await readIndexes(connection, tableOf(database, key));
    if (!uniqueId && examined.register.storage !== "distributed")
      await connection.query(`drop index if exists ${database.qualify(partOf(key, "id"))}`);
    await buildIndexes(database, connection, examined.register);
  }
  const cause = "`idem recover` was run";
  await skipAhead(database, connection, examined, { cause, distance, aboveId, newIdentity: true });
  await markRepaired(database, connection, key);
}

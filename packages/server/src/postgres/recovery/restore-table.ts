import { Code } from "@connectrpc/connect";
import { refusal, titleOf } from "@idem/api";
import { type Batch, mapInOrder } from "@idem/core";
import { lastIdOf, type NewRegisterRow, sequenceOf, tableOf } from "../catalog/catalog.js";
import { buildIndexes } from "../catalog/indexes.js";
import { createBareTable } from "../catalog/lifecycle.js";
import { originOf } from "../catalog/origin.js";
import { alterTable } from "../catalog/set-storage.js";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { copyRows } from "../values/insert-rows.js";

/**
 * In a transaction, creates a register's table and fills it from a backup. `lastIdAfter` is told the highest ID that
 * the table knows of, and gives the one that new IDs are to be above. Gives the table's origin.
 */
export async function restoreTable(
  database: Database,
  connection: Connection,
  register: NewRegisterRow,
  batches: AsyncIterable<Batch>,
  lastIdAfter: (highest: bigint) => bigint,
): Promise<string> {
  const [table, sequence] = [tableOf(database, register), sequenceOf(database, register)];
  await createBareTable(database, connection, register);
  // The next rows are read and hashed while these go in.
  for await (const rows of mapInOrder(batches, 2, async (rows) => rows))
    await copyRows(table, connection, rows);

  // Building the indexes now is much faster than keeping them up row by row.
  if (!(await buildIndexes(database, connection, { ...register, storage: "logged" })))
    throw refusal(Code.InvalidArgument, `the backup has a value twice in ${titleOf(register)}`);
  const [state] = await connection.query<{ highest: string; origin: string }>(
    `select greatest((select max(id) from ${table}), ${lastIdOf(sequence)}) as highest, ${originOf(database, table)} as origin`,
  );
  const last = lastIdAfter(BigInt(state?.highest ?? 0));
  if (last > 0n) await connection.query("select setval($1, $2)", [sequence, last]);
  if (register.storage !== "logged") await alterTable(database, connection, register, register.storage);
  await connection.query(`analyze ${table}`);
  return state?.origin as string;
}

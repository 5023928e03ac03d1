import type { Batch } from "@idem/core";
import { greatest } from "@idem/core";
import type { NewRegisterRow, RegisterRow } from "../catalog/catalog.js";
import { originOf } from "../catalog/origin.js";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { ownLayoutOf } from "../layouts/layout-of.js";
import type { OwnLayout, Shared } from "../table/layout.js";
import { valueTwice } from "../table/layout.js";
import { clearWay } from "./lifecycle.js";

/** The columns of a register's row that tell of a table that was just filled. */
export type Filled = Pick<RegisterRow, "origin" | "floor_id">;

/**
 * In a transaction, creates a register's table and fills it with entries, which come in order of ID. `lastIdAfter` is
 * told the highest ID that the table knows of, and gives the one that new IDs are to be above.
 */
export async function fillTable(
  database: Database,
  connection: Connection,
  register: NewRegisterRow,
  { batches, shared, signal }: { batches: AsyncIterable<Batch>; shared: Shared; signal: AbortSignal },
  lastIdAfter: (highest: bigint) => bigint,
): Promise<Filled> {
  await clearWay(database, connection, register);
  const layout = ownLayoutOf(database, register);
  await layout.create(connection);
  await layout.fill(connection, batches, shared, signal);
  if (!(await layout.complete(connection))) throw valueTwice(register);
  return settleTable(database, connection, layout, lastIdAfter);
}

/** The last step of {@link fillTable}. */
export async function settleTable(
  database: Database,
  connection: Connection,
  layout: OwnLayout,
  lastIdAfter: (highest: bigint) => bigint,
): Promise<Filled> {
  const { lastDrawn, committedId = 0n } = await layout.findCounter(connection);
  const [state] = await connection.query<Record<"max" | "drawn" | "origin", string | null>>(
    `select ${layout.maxId} as max, ${lastDrawn} as drawn,
      (select ${originOf(database, layout.table)}) as origin`,
  );
  const maxId = BigInt(state?.max ?? 0);
  const lastId = lastIdAfter(greatest(maxId, committedId, BigInt(state?.drawn ?? 0)));
  if (lastId > 0n) await layout.setLastId(connection, lastId);
  await connection.query(`analyze ${layout.table}`);
  return { origin: state?.origin ?? null, floor_id: String(lastId > maxId ? lastId : 0n) };
}

import { noteOrigin, sequenceOf, updateRegister } from "../catalog/catalog.js";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import type { StoredSkip } from "../database/tables.js";
import type { Examined } from "../table/examine.js";

const LAST_ID = 2n ** 63n - 1n;
const SKIPS_KEPT = 20;

export interface Skip {
  readonly cause: string;
  readonly distance: bigint;
  /** An ID that is known to have been given out. */
  readonly aboveId?: bigint;
  /** Whether IDs are void, so that every cache must empty itself, and every call under way must fail. */
  readonly newIdentity: boolean;
}

/**
 * In a transaction that has locked the register, puts its new IDs far above any that it may have lost. The
 * sequence of an adopted table is not moved: the register waits for the table's owner to do that.
 */
export async function skipAhead(
  database: Database,
  connection: Connection,
  { register, witness, lastId, maxId }: Examined,
  { cause, distance, aboveId = 0n, newIdentity }: Skip,
): Promise<StoredSkip> {
  const known = greatest(witness.highestId, aboveId);
  // The owner of an adopted table may have skipped already, and need not do it twice.
  const base = register.adopted
    ? greatest(maxId, known > maxId + distance ? known : 0n)
    : greatest(maxId, known, lastId, BigInt(register.floor_id));
  const skip = skipTo(greatest(base + distance, BigInt(register.floor_id)), cause);
  await updateRegister(database, connection, register, {
    ...withSkip(register.skips, skip),
    identity: newIdentity ? crypto.randomUUID() : undefined,
  });
  await noteOrigin(database, connection, register);
  if (!register.adopted)
    await connection.query("select setval($1, $2)", [sequenceOf(database, register), skip.toId]);
  return skip;
}

export function skipTo(id: bigint, cause: string): StoredSkip {
  return { time: new Date().toISOString(), cause, toId: String(id > LAST_ID ? LAST_ID : id) };
}

/** The columns of a register's row after one more skip. */
export function withSkip(
  skips: readonly StoredSkip[],
  skip: StoredSkip,
): { floor_id: string; skips: StoredSkip[] } {
  return { floor_id: skip.toId, skips: [...skips, skip].slice(-SKIPS_KEPT) };
}

export function greatest(...ids: bigint[]): bigint {
  let most = 0n;
  for (const id of ids) if (id > most) most = id;
  return most;
}

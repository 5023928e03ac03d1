import { greatest } from "@idem/core";
import { LAST_ID } from "@idem/service";
import { noteOrigin, updateRegister } from "../catalog/catalog.js";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import type { StoredSkip } from "../database/tables.js";
import type { Found } from "../table/layout.js";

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
 * In a transaction that has locked the register, puts its new IDs far above any that it may have lost. If the
 * counter is not Idem's to move, the register waits for its owner to do that.
 */
export async function skipAhead(
  database: Database,
  connection: Connection,
  found: Found,
  { cause, distance, aboveId = 0n, newIdentity }: Skip,
): Promise<StoredSkip> {
  const { register, layout, witness, lastId, maxId } = found;
  const known = greatest(witness.highestId, aboveId);
  const base =
    layout.skipFrom?.(found, known, distance) ?? greatest(maxId, known, lastId, BigInt(register.floor_id));
  const skip = skipTo(greatest(base + distance, BigInt(register.floor_id)), cause);
  await updateRegister(database, connection, register, {
    ...withSkip(register.skips, skip),
    identity: newIdentity ? crypto.randomUUID() : undefined,
  });
  await noteOrigin(database, connection, register, layout.table);
  await layout.setLastId?.(connection, BigInt(skip.toId));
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

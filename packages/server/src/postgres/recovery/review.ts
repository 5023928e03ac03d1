import { Code, ConnectError } from "@connectrpc/connect";
import { type RegisterKey, titleOf } from "@idem/api";
import { lockRegister, noteOrigin } from "../catalog/catalog.js";
import { tellsMore } from "../catalog/origin.js";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { probeHostFunctions } from "../database/host-functions.js";
import type { StoredSkip } from "../database/tables.js";
import { isMissingTable, isNotGranted, isRefusedFunction, notWhole } from "../errors/classify.js";
import type { Found } from "../table/layout.js";
import type { Witnesses } from "../table/witness.js";
import { obstacleOf, skipNeeded } from "./diagnose.js";
import { examine } from "./examine.js";
import { skipAhead } from "./skip-ahead.js";

/** A register that is safe to read. */
export interface Reviewed extends Found {
  /** What to tell a caller who has a new value, if the register can take none. */
  readonly obstacle?: unknown;
  /** The skip that this review made. */
  readonly skipped?: StoredSkip;
}

/** Looks a register over, and skips ahead if it may have gone back in time. Throws if it cannot be read. */
export async function review(
  database: Database,
  key: RegisterKey,
  witnesses: Witnesses,
  distance: bigint,
): Promise<Reviewed> {
  const look = (connection: Connection): Promise<Found> => examine(database, connection, key, witnesses);
  const mend = async (connection: Connection): Promise<Reviewed> => {
    // Every server notices the same thing, and only the first is to act on it.
    await lockRegister(database, connection, key);
    const examined = await look(connection);
    if (!canBeMended(examined)) return examined;
    const skip = skipNeeded(examined, distance);
    const skipped = skip && (await skipAhead(database, connection, examined, skip));
    if (!skip) await noteOrigin(database, connection, examined.register, examined.layout.table);
    return { ...(await look(connection)), skipped };
  };
  const lookAfterProbe = async (connection: Connection): Promise<Found> => {
    database.functions = await probeHostFunctions(connection);
    return look(connection);
  };

  let found: Reviewed = await database.use(database.functions ? look : lookAfterProbe).catch((error) => {
    // The database may have been moved to a host that allows less.
    if (isRefusedFunction(error) && !isMissingTable(error)) return database.use(lookAfterProbe);
    throw error;
  });
  database.readOnly = found.readOnly;
  const isDue = skipNeeded(found, distance) || tellsMore(found.register.origin, found.origin ?? "");
  if (isDue && canBeMended(found)) {
    const unmended = found;
    found = await database
      .use((connection) => connection.transaction(() => mend(connection)))
      .catch((error) => {
        if (isNotGranted(error) && !unmended.lostIds) return { ...unmended, obstacle: error };
        throw error;
      });
  }

  // A restore fills a table in one go, and builds its key after that.
  if (!found.keyed && (found.maxId === 0n || found.lostIds)) throw notWhole(`the table of ${titleOf(key)}`);
  if (found.lostIds) {
    const cause = found.readOnly ? "it may be a standby that lags" : "run `idem recover`";
    throw new ConnectError(
      `the database lacks IDs that ${titleOf(key)} gave out; ${cause}`,
      Code.Unavailable,
    );
  }
  found.witness.seeId(found.maxId);
  if (found.layout.setLastId) found.witness.seeId(BigInt(found.register.floor_id));
  return { ...found, obstacle: found.obstacle ?? obstacleOf(found, distance) };
}

/** Until a table has its key, a restore may still be at work, and would undo the skip. */
function canBeMended({ readOnly, keyed, isCounterMissing }: Found): boolean {
  return !readOnly && keyed && !isCounterMissing;
}

import type { ConnectError } from "@connectrpc/connect";
import { titleOf } from "@idem/api";
import { greatest } from "@idem/core";
import { changedPart, parseOrigin } from "../catalog/origin.js";
import { notWhole } from "../errors/classify.js";
import { isCounterBehind } from "../table/examined.js";
import type { Found } from "../table/layout.js";
import type { Skip } from "./skip-ahead.js";

/** The skip that a register needs, if there is a sign that it has gone back in time. */
export function skipNeeded(examined: Found, distance: bigint): Skip | undefined {
  const { register, origin, lostIds } = examined;
  const moved = origin && changedPart(register.origin ?? origin, origin);
  const timelineOf = (place: string | null): bigint => BigInt(`0x${parseOrigin(place ?? "").timeline}`);
  // Each timeline in between may have started from the same backup, and skipped ahead from there.
  const timelines = moved === "timeline" ? timelineOf(origin) - timelineOf(register.origin) : 0n;
  const skip = (cause: string): Skip => ({
    cause,
    distance: distance * greatest(timelines, 1n),
    newIdentity: lostIds,
  });

  if (lostIds) return skip("its table lacks IDs that were given out");
  if (!origin) return undefined;
  if (moved === "cluster")
    return skip("it is in another cluster, as after a restore, a replication or an upgrade");
  if (moved === "timeline") return skip("the database is on another timeline, as after a failover");
  if (moved) return skip("its table was restored or copied");
  if (examined.layout.setLastId && isCounterBehind(examined)) return skip("its sequence was behind its IDs");
  return undefined;
}

/** Why the register can take no new values as it is, and what to do about that. */
export function obstacleOf(found: Found, distance: bigint): ConnectError | undefined {
  if (!found.keyed) return notWhole(`the table of ${titleOf(found.register)}`);
  return found.layout.obstacleOf(found, distance);
}

/** What is wrong with the register, short of reading its rows. */
export function faultsOf(examined: Found, distance: bigint): string[] {
  if (!examined.keyed)
    return [`the table has no key, so it takes no new values; ${examined.layout.keyRemedy}`];
  const skip = skipNeeded(examined, distance);
  const unmended =
    skip &&
    `it may have gone back in time, and has not skipped ahead yet (${skip.cause}); run \`idem recover\``;
  return [unmended, obstacleOf(examined, distance)?.rawMessage].filter((fault) => fault !== undefined);
}

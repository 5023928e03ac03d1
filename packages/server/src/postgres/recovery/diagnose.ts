import { Code, type ConnectError } from "@connectrpc/connect";
import { refusal, titleOf } from "@idem/api";
import pg from "pg";
import { changedPart, parseOrigin } from "../catalog/origin.js";
import { notWhole } from "../errors/classify.js";
import type { Examined } from "../table/examine.js";
import { greatest, type Skip } from "./skip-ahead.js";

/** The skip that a register needs, if there is a sign that it has gone back in time. */
export function skipNeeded(examined: Examined, distance: bigint): Skip | undefined {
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
  if (!register.adopted && isSequenceBehind(examined)) return skip("its sequence was behind its IDs");
  return undefined;
}

/** Why the register can take no new values as it is, and what to do about that. */
export function obstacleOf(examined: Examined, distance: bigint): ConnectError | undefined {
  const { register, sequence, keyed, lastId, maxId, witness } = examined;
  const title = titleOf(register);
  if (!keyed) return notWhole(`the table of ${title}`);
  if (!register.adopted) {
    if (sequence) return undefined;
    return refusal(Code.FailedPrecondition, `the sequence of ${title} is missing; run \`idem recover\``);
  }
  const floor = BigInt(register.floor_id);
  if (sequence && !examined.lastDrawn && floor > 0n) {
    return refusal(
      Code.FailedPrecondition,
      `${title} may have gone back in time, and takes no new values until Idem can read its sequence; GRANT SELECT ON SEQUENCE ${sequence} to Idem's user`,
    );
  }
  if (!isSequenceBehind(examined)) return undefined;
  const cause = lastId < floor ? register.skips.at(-1)?.cause : "its sequence is behind its IDs";
  const target =
    lastId < floor
      ? greatest(floor, maxId, witness.highestId)
      : greatest(maxId, witness.highestId) + distance;
  const widen =
    target >= 2n ** 31n ? "make its ID column and its sequence bigint, if they are not, and " : "";
  return refusal(
    Code.FailedPrecondition,
    `${title} takes no new values, since they might get IDs that were given out before: ${cause}. An adopted table is not Idem's to change, so its owner must ${widen}run: select setval(${pg.escapeLiteral(sequence ?? "")}, ${target})`,
  );
}

/** What is wrong with the register, short of reading its rows. */
export function faultsOf(examined: Examined, distance: bigint): string[] {
  if (!examined.keyed) {
    const remedy = examined.register.adopted ? "its owner must build that again" : "run `idem recover`";
    return [`the table has no key, so it takes no new values; ${remedy}`];
  }
  const skip = skipNeeded(examined, distance);
  const unmended =
    skip &&
    `it may have gone back in time, and has not skipped ahead yet (${skip.cause}); run \`idem recover\``;
  return [unmended, obstacleOf(examined, distance)?.rawMessage].filter((fault) => fault !== undefined);
}

function isSequenceBehind({ register, lastDrawn, lastId, maxId, seenId }: Examined): boolean {
  return lastDrawn !== null && lastId < greatest(maxId, BigInt(register.floor_id), seenId);
}

// How far a reader of a register has come, with enough to tell later whether the register still has all that it was sent.
// Clients keep it as text, in mirrors too, so its fields may only grow.

import { Code } from "@connectrpc/connect";
import { invalidArgument, type RegisterInfo, refusal, titleOf } from "@idem/api";
import type { Batch } from "@idem/core";
import crc32 from "crc-32";
import { WHOLE_PAGE } from "../storage/limits.js";
import type { OpenRegister } from "../storage/storage.js";

export interface Cursor {
  readonly lineage: string;
  /** Changes whenever the register may have lost IDs. */
  readonly era: string;
  /** The reader has `count` entries, whose IDs are above `fromId` and go up to `lastId`. */
  readonly fromId: bigint;
  readonly lastId: bigint;
  readonly count: number;
  /** The CRC-32 of the last one's value. */
  readonly crc: number;
}

export function startCursor(info: RegisterInfo, afterId: bigint): Cursor {
  return { lineage: info.lineage, era: eraOf(info), fromId: afterId, lastId: afterId, count: 0, crc: 0 };
}

export function advance(cursor: Cursor, entries: Batch): Cursor {
  const lastId = entries.ids.at(-1);
  if (lastId === undefined) return cursor;
  return { ...cursor, lastId, count: cursor.count + entries.length, crc: crcOf(entries, entries.length - 1) };
}

export function writeCursor({ lineage, era, fromId, lastId, count, crc }: Cursor): string {
  return [lineage, era, fromId, lastId, count, crc].join("_");
}

export function readCursor(text: string): Cursor {
  const match = /^([\w-]{36})_([\w.-]{36,60})_(-?\d{1,19})_(-?\d{1,19})_(\d{1,15})_(\d{1,10})$/.exec(text);
  if (!match) throw invalidArgument("cursor: must be that of a response, or empty");
  const [, lineage = "", era = "", fromId = "", lastId = "", count, crc] = match;
  const [from, last] = [BigInt.asIntN(64, BigInt(fromId)), BigInt.asIntN(64, BigInt(lastId))];
  return { lineage, era, fromId: from, lastId: last, count: Number(count), crc: Number(crc) };
}

/** Throws unless the register has all that the reader was sent. Only a new era costs more than one small read. */
export async function confirm(cursor: Cursor, register: OpenRegister, signal: AbortSignal): Promise<Cursor> {
  const { info } = register;
  if (info.lineage !== cursor.lineage)
    throw refusal(
      Code.FailedPrecondition,
      `${titleOf(info)} was replaced by another, so its earlier IDs are void; start again`,
    );
  const era = eraOf(info);
  if (cursor.count === 0) return { ...cursor, era };
  const last = await register.resolve(BigInt64Array.of(cursor.lastId), signal);
  const hasLast = last.size(0) > 0 && crcOf(last, 0) === cursor.crc;
  const count = hasLast && era !== cursor.era ? await countWithin(cursor, register, signal) : cursor.count;
  if (hasLast && count >= cursor.count) return { ...cursor, era };
  throw refusal(
    Code.DataLoss,
    `${titleOf(info)} has lost IDs that it gave out, of those up to ${cursor.lastId}`,
  );
}

async function countWithin(
  { fromId, lastId }: Cursor,
  register: OpenRegister,
  signal: AbortSignal,
): Promise<number> {
  let count = 0;
  for (let afterId = fromId; afterId < lastId; ) {
    const { ids } = (await register.readAfter(afterId, WHOLE_PAGE, signal)).entries;
    count += ids.findLastIndex((id) => id <= lastId) + 1;
    afterId = ids.at(-1) ?? lastId;
  }
  return count;
}

function eraOf({ identity, skips }: RegisterInfo): string {
  return `${identity}.${skips.at(-1)?.toId ?? 0}`;
}

function crcOf(values: Batch, i: number): number {
  return crc32.buf(values.bytes.subarray(values.start(i), values.end(i))) >>> 0;
}

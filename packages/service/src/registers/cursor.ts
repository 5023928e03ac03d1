// How far a reader of a register has come, with enough to tell later whether the register still has all that it was sent.
// Clients keep it as text, in mirrors too, so its fields may only grow.

import { Code } from "@connectrpc/connect";
import { invalidArgument, type RegisterInfo, refusal, titleOf } from "@idem/api";
import type { Batch } from "@idem/core";
import crc32 from "crc-32";
import { WHOLE_PAGE } from "../storage/limits.js";
import type { Erasure, OpenRegister } from "../storage/storage.js";
import { inErasurePages } from "./erase.js";

export interface Cursor {
  readonly lineage: string;
  /** Changes whenever the register may have lost IDs. */
  readonly era: string;
  /** The reader has `count` entries, whose IDs are above `fromId` and go up to `lastId`. */
  readonly fromId: bigint;
  readonly lastId: bigint;
  readonly count: number;
  /** The CRC-32 of the last one's value, or 0 if that was erased. */
  readonly crc: number;
  /** How many of the register's erasures it was told of, and the ID of the last. */
  readonly erased: number;
  readonly erasedId: bigint;
}

/** A reader that starts in the middle may have entries from before, so it is told of all erasures. */
export async function startCursor(
  { info, erasures }: OpenRegister,
  afterId: bigint,
  signal: AbortSignal,
): Promise<Cursor> {
  const erased = afterId > 0n ? 0 : (info.erased ?? 0);
  const [last] = erased > 0 ? await erasures.after(erased - 1, 1, signal) : [];
  const range = { fromId: afterId, lastId: afterId, count: 0, crc: 0 };
  return { lineage: info.lineage, era: eraOf(info), ...range, erased, erasedId: last?.id ?? 0n };
}

export function afterEntries(cursor: Cursor, entries: Batch): Cursor {
  const lastId = entries.ids.at(-1);
  if (lastId === undefined) return cursor;
  return { ...cursor, lastId, count: cursor.count + entries.length, crc: crcOf(entries, entries.length - 1) };
}

export function afterErasures(cursor: Cursor, erasures: readonly Erasure[]): Cursor {
  return {
    ...cursor,
    count: Math.max(0, cursor.count - countHeld(cursor, erasures)),
    crc: erasures.some(({ id }) => id === cursor.lastId) ? 0 : cursor.crc,
    erased: cursor.erased + erasures.length,
    erasedId: erasures.at(-1)?.id ?? cursor.erasedId,
  };
}

export function writeCursor({ lineage, era, fromId, lastId, count, crc, erased, erasedId }: Cursor): string {
  return [lineage, era, fromId, lastId, count, crc, erased, erasedId].join("_");
}

export function readCursor(text: string): Cursor {
  if (!/^[\da-f-]{36}_[\da-f-]{36}\.\d{1,19}(_-?\d{1,19}){2}(_\d{1,15}){3}_\d{1,19}$/.test(text))
    throw invalidArgument("cursor: must be that of a response, or empty");
  const [lineage = "", era = "", fromId, lastId, count, crc, erased, erasedId] = text.split("_");
  const toId = (digits = ""): bigint => BigInt.asIntN(64, BigInt(digits));
  const range = { fromId: toId(fromId), lastId: toId(lastId), count: Number(count), crc: Number(crc) };
  return { lineage, era, ...range, erased: Number(erased), erasedId: toId(erasedId) };
}

/** Throws unless the register has all that the reader has, or has erased it. Only a new era costs more than a few small reads. */
export async function confirm(given: Cursor, register: OpenRegister, signal: AbortSignal): Promise<Cursor> {
  const { info, erasures } = register;
  if (info.lineage !== given.lineage)
    throw refusal(
      Code.FailedPrecondition,
      `${titleOf(info)} was replaced by another, so its earlier IDs are void; start again`,
    );
  // After a restore, the register may have had other erasures.
  const isSamePast =
    given.erased === 0 || (await erasures.after(given.erased - 1, 1, signal))[0]?.id === given.erasedId;
  const cursor = { ...given, era: eraOf(info), ...(!isSamePast && { erased: 0, erasedId: 0n }) };
  if (await hasLast(cursor, register, signal)) {
    if (isSamePast && cursor.era === given.era) return cursor;
    const count = await countWithin(cursor, register, signal);
    if (count >= cursor.count) return { ...cursor, count };
  }
  throw refusal(
    Code.DataLoss,
    `${titleOf(info)} has lost IDs that it gave out, of those up to ${cursor.lastId}`,
  );
}

async function hasLast(
  { lastId, crc }: Cursor,
  register: OpenRegister,
  signal: AbortSignal,
): Promise<boolean> {
  if (crc === 0) return true;
  const ids = BigInt64Array.of(lastId);
  const last = await register.resolve(ids, signal);
  return last.size(0) > 0 ? crcOf(last, 0) === crc : (await register.erasures.among(ids, signal)).size > 0;
}

/** The entries in the reader's range, with those whose erasure it has yet to be told of. */
async function countWithin(cursor: Cursor, register: OpenRegister, signal: AbortSignal): Promise<number> {
  const { fromId, lastId } = cursor;
  let count = 0;
  for (let afterId = fromId; afterId < lastId; ) {
    const { ids } = (await register.readAfter(afterId, WHOLE_PAGE, signal)).entries;
    count += ids.findLastIndex((id) => id <= lastId) + 1;
    afterId = ids.at(-1) ?? lastId;
  }
  for await (const page of inErasurePages(register.erasures, cursor.erased, signal))
    count += countHeld(cursor, page);
  return count;
}

function countHeld({ fromId, lastId }: Cursor, erasures: readonly Erasure[]): number {
  return erasures.filter(({ id }) => id > fromId && id <= lastId).length;
}

function eraOf({ identity, skips }: RegisterInfo): string {
  return `${identity}.${skips.at(-1)?.toId ?? 0}`;
}

function crcOf(values: Batch, i: number): number {
  return crc32.buf(values.bytes.subarray(values.start(i), values.end(i))) >>> 0;
}

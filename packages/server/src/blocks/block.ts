// A block is a run of consecutive IDs with their values. docs/architecture.md has the stored format.

import { randomBytes } from "node:crypto";
import { crc32 } from "node:zlib";
import { Batch, copyBytes, HASH_WORDS, stepInTurns, viewOf } from "@idem/core";
import type { HashKey } from "./sip-hash.js";
import { sipHash } from "./sip-hash.js";

export const MOST_VALUES = 64;
/** Of a block's values with their hashes, so that resolving one ID stays cheap. */
const MOST_BYTES = {
  uri: 5600,
  /** So that two blocks fit a page of PostgreSQL, also where they are not compressed. */
  json: 3950,
};
/** What a value takes in a block beside its own bytes: its hash, its length and its padding. */
const BYTES_A_VALUE = 23;

/** What a register's blocks are made with. */
export interface BlockFormat {
  readonly key: HashKey;
  readonly kind: keyof typeof MOST_BYTES;
}

/** Where a block stands, and what tells it from any other. */
export interface BlockHead {
  /** How many entries the log has before it. */
  readonly place: bigint;
  readonly firstId: bigint;
  readonly lastId: bigint;
  /** Random. A log that has this block has the same blocks before it. */
  readonly stamp: bigint;
}

export interface Block extends BlockHead {
  readonly checksum: bigint;
  readonly hashes: Int32Array;
}

export interface NewBlock extends Block {
  /** Each of its values after its length in four bytes, as an array of PostgreSQL has them. */
  readonly texts: Uint8Array;
  /** The CRC-32 of `texts`. */
  readonly crc: number;
}

/** The place of the block after this one, or of the first. */
export function placeAfter(block: BlockHead | undefined): bigint {
  return block ? block.place + block.lastId - block.firstId + 1n : 0n;
}

export function countOf({ hashes }: Block): number {
  return hashes.length / HASH_WORDS;
}

/** Gives each value its hash. That of an empty one, which stands where a value was erased, is all zeros. */
export async function hashWith(key: HashKey, values: Batch, signal?: AbortSignal): Promise<Batch> {
  const hashes = new Int32Array(values.length * HASH_WORDS);
  const step = (i: number): number => {
    if (values.size(i) > 0) sipHash(key, values.view, values.start(i), values.end(i), hashes, i * HASH_WORDS);
    return values.size(i);
  };
  await stepInTurns(values.length, step, signal);
  values.hashes = hashes;
  return values;
}

/** Cuts hashed entries, in order of ID, into the blocks that follow `after`. */
export function cutBlocks(
  { key, kind }: BlockFormat,
  entries: Batch,
  after: BlockHead | undefined,
): NewBlock[] {
  const blocks: NewBlock[] = [];
  const texts = Buffer.allocUnsafe(entries.totalSize + entries.length * 4);
  const view = viewOf(texts);
  let stamps = Buffer.alloc(0);
  for (let from = 0, end = 0; from < entries.length; ) {
    const to = endOfBlock(entries, from, MOST_BYTES[kind]);
    const start = end;
    end = packTexts(entries, from, to, view, end);
    const at = (blocks.length % 64) * 8;
    if (at === 0) stamps = randomBytes(Math.min(64, entries.length) * 8);
    const block = {
      place: placeAfter(blocks.at(-1) ?? after),
      firstId: entries.ids[from] as bigint,
      lastId: entries.ids[to - 1] as bigint,
      stamp: stamps.readBigInt64BE(at),
      checksum: 0n,
      hashes: entries.hashes.subarray(from * HASH_WORDS, to * HASH_WORDS),
      texts: texts.subarray(start, end),
      crc: crcOf(texts.subarray(start, end)),
    };
    block.checksum = checksumOf(key, block);
    blocks.push(block);
    from = to;
  }
  return blocks;
}

/** A block with some of its `values` erased. It keeps its stamp, so that servers can go on reading the log after it. */
export function withErased(key: HashKey, block: Block, values: Batch, places: readonly number[]): NewBlock {
  const hashes = block.hashes.slice();
  const kept = new Batch(values.bytes, values.starts, values.ends.slice());
  for (const i of places) {
    kept.ends[i] = kept.start(i);
    hashes.fill(0, i * HASH_WORDS, (i + 1) * HASH_WORDS);
  }
  const texts = Buffer.alloc(kept.totalSize + kept.length * 4);
  packTexts(kept, 0, kept.length, viewOf(texts), 0);
  return { ...block, hashes, texts, crc: crcOf(texts), checksum: checksumOf(key, { ...block, hashes }) };
}

export function isErased({ hashes }: Block, i: number): boolean {
  const at = i * HASH_WORDS;
  return hashes[at] === 0 && hashes[at + 1] === 0 && hashes[at + 2] === 0 && hashes[at + 3] === 0;
}

function packTexts(entries: Batch, from: number, to: number, view: DataView, start: number): number {
  let end = start;
  for (let i = from; i < to; i++) {
    view.setInt32(end, entries.size(i));
    end = copyBytes(entries.view, entries.start(i), entries.end(i), view, end + 4);
  }
  return end;
}

/** As an `integer` of PostgreSQL has it. */
export function crcOf(bytes: Uint8Array): number {
  return crc32(bytes) | 0;
}

/** Whether its IDs, its stamp and its hashes are as they were written. */
export function isSound(key: HashKey, block: Block): boolean {
  const count = countOf(block);
  if (count > MOST_VALUES || block.lastId - block.firstId + 1n !== BigInt(count)) return false;
  return block.checksum === checksumOf(key, block);
}

const digest = new Int32Array(HASH_WORDS);
const summed = new DataView(new ArrayBuffer(24 + MOST_VALUES * HASH_WORDS * 4));

/** The place is left out, so that `idem recover` can close the hole of a block that is lost. */
function checksumOf(key: HashKey, { firstId, lastId, stamp, hashes }: Block): bigint {
  summed.setBigInt64(0, firstId);
  summed.setBigInt64(8, lastId);
  summed.setBigInt64(16, stamp);
  for (let word = 0; word < hashes.length; word++) summed.setInt32(24 + word * 4, hashes[word] as number);
  sipHash(key, summed, 0, 24 + hashes.length * 4, digest, 0);
  return (BigInt(digest[0] as number) << 32n) | BigInt((digest[1] as number) >>> 0);
}

/** A value that is larger than `mostBytes` is a block of its own. */
function endOfBlock(entries: Batch, from: number, mostBytes: number): number {
  const last = Math.min(entries.length, from + MOST_VALUES);
  for (let to = from, bytes = 0; to < last; to++) {
    bytes += entries.size(to) + BYTES_A_VALUE;
    if (to > from && (bytes > mostBytes || !isNextId(entries, to))) return to;
  }
  return last;
}

/** It says no where the low half of the ID wraps, which only ends a block early. */
function isNextId(entries: Batch, i: number): boolean {
  return (
    entries.idHigh(i) === entries.idHigh(i - 1) && entries.idLow(i) >>> 0 === (entries.idLow(i - 1) >>> 0) + 1
  );
}

// A block is a run of consecutive IDs with their values. docs/architecture.md has the stored format.

import { randomBytes } from "node:crypto";
import type { Batch } from "@idem/core";
import { HASH_WORDS, stepInTurns } from "@idem/core";
import type { HashKey } from "./sip-hash.js";
import { sipHash } from "./sip-hash.js";

const MOST_VALUES = 64;
/** So that two blocks fit a page of PostgreSQL, also where they are not compressed. */
const MOST_BYTES = 3960;
/** What a value takes in a block beside its own bytes: its hash, its length and its padding. */
const BYTES_A_VALUE = 23;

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
  /** Where its values start in the batch that it was cut from. */
  readonly from: number;
  /** Of its values. */
  readonly bytes: number;
}

/** The place of the block after this one, or of the first. */
export function placeAfter(block: BlockHead | undefined): bigint {
  return block ? block.place + block.lastId - block.firstId + 1n : 0n;
}

export function countOf({ hashes }: Block): number {
  return hashes.length / HASH_WORDS;
}

/** Gives each value its hash. */
export async function hashWith(key: HashKey, values: Batch, signal?: AbortSignal): Promise<Batch> {
  const hashes = new Int32Array(values.length * HASH_WORDS);
  const step = (i: number): number => {
    sipHash(key, values.view, values.start(i), values.end(i), hashes, i * HASH_WORDS);
    return values.size(i);
  };
  await stepInTurns(values.length, step, signal);
  values.hashes = hashes;
  return values;
}

/** Cuts hashed entries, in order of ID, into the blocks that follow `after`. */
export function cutBlocks(key: HashKey, entries: Batch, after: BlockHead | undefined): NewBlock[] {
  const blocks: NewBlock[] = [];
  let stamps = Buffer.alloc(0);
  for (let from = 0; from < entries.length; ) {
    let to = from + 1;
    let bytes = entries.size(from);
    for (; to < entries.length && to - from < MOST_VALUES && isNextId(entries, to); to++) {
      if (bytes + entries.size(to) + (to - from + 1) * BYTES_A_VALUE > MOST_BYTES) break;
      bytes += entries.size(to);
    }
    const at = (blocks.length % 64) * 8;
    if (at === 0) stamps = randomBytes(Math.min(64, entries.length) * 8);
    const block = {
      place: placeAfter(blocks.at(-1) ?? after),
      firstId: entries.ids[from] as bigint,
      lastId: entries.ids[to - 1] as bigint,
      stamp: stamps.readBigInt64BE(at),
      checksum: 0n,
      hashes: entries.hashes.subarray(from * HASH_WORDS, to * HASH_WORDS),
      from,
      bytes,
    };
    block.checksum = checksumOf(key, block);
    blocks.push(block);
    from = to;
  }
  return blocks;
}

/** Whether its IDs, its stamp and its hashes are as they were written. */
export function isSound(key: HashKey, block: Block): boolean {
  const count = countOf(block);
  if (count > MOST_VALUES || block.lastId - block.firstId + 1n !== BigInt(count)) return false;
  return block.checksum === checksumOf(key, block);
}

/** Whether the value `i` is the one that has the hash at `at`, which counts in words. */
export function hasHash(key: HashKey, values: Batch, i: number, hashes: Int32Array, at: number): boolean {
  sipHash(key, values.view, values.start(i), values.end(i), digest, 0);
  return (
    digest[0] === hashes[at] &&
    digest[1] === hashes[at + 1] &&
    digest[2] === hashes[at + 2] &&
    digest[3] === hashes[at + 3]
  );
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

/** It says no where the low half of the ID wraps, which only ends a block early. */
function isNextId(entries: Batch, i: number): boolean {
  return (
    entries.idHigh(i) === entries.idHigh(i - 1) && entries.idLow(i) >>> 0 === (entries.idLow(i - 1) >>> 0) + 1
  );
}

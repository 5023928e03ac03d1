// Blocks on their way to and from PostgreSQL, packed, since a row of a result costs `pg` as much as a block's hashes do.

import { Batch, HASH_WORDS, viewOf } from "@idem/core";
import type { Block, NewBlock } from "../../../blocks/block.js";
import { countOf } from "../../../blocks/block.js";
import { COPY_HEADER, writeValue } from "../../table/binary.js";

const TEXT_OID = 25;
/** The place, the two IDs, the stamp and the checksum. */
const HEAD_BYTES = 40;

/** The columns that {@link copyDataOf} writes. */
export const COLUMNS = "place, first_id, last_id, stamp, checksum, bytes, hashes, texts";

/** A block as it was read, with its values if they were asked for. It may be damaged in any way. */
export interface StoredBlock extends Block {
  /** Missing also if they are not a list with a text for each hash. */
  readonly values?: Batch;
}

/** An SQL expression for a block, which {@link unpackBlocks} reads. */
export function packedBlock(withValues: boolean): string {
  const head = `int8send(place) || int8send(first_id) || int8send(last_id) || int8send(stamp) || int8send(checksum)
    || int4send(length(hashes)) || hashes`;
  return withValues
    ? `${head} || (select int4send(length(sent)) || sent from array_send(texts) as sent)`
    : head;
}

export function unpackBlocks(packed: Buffer | null, withValues: boolean): StoredBlock[] {
  if (!packed) return [];
  const view = viewOf(packed);
  const blocks: StoredBlock[] = [];
  const words = new Int32Array(withValues ? 0 : packed.length >> 2);
  for (let at = 0, used = 0; at < packed.length; ) {
    const size = view.getInt32(at + HEAD_BYTES);
    const count = (size >> 4) * HASH_WORDS;
    const hashes = withValues ? new Int32Array(count) : words.subarray(used, used + count);
    used += count;
    for (let word = 0; word < count; word++) hashes[word] = view.getInt32(at + HEAD_BYTES + 4 + word * 4);
    const end = at + HEAD_BYTES + 4 + size;
    blocks.push({
      place: view.getBigInt64(at),
      firstId: view.getBigInt64(at + 8),
      lastId: view.getBigInt64(at + 16),
      stamp: view.getBigInt64(at + 24),
      checksum: view.getBigInt64(at + 32),
      hashes,
      values: withValues ? readTexts(packed, view, end + 4, size >> 4) : undefined,
    });
    at = withValues ? end + 4 + view.getInt32(end) : end;
  }
  return blocks;
}

/** Finds the texts of an array in PostgreSQL's binary format. */
function readTexts(packed: Buffer, view: DataView, start: number, count: number): Batch | undefined {
  const isList = view.getInt32(start) === 1 && view.getInt32(start + 4) === 0;
  if (!isList || view.getInt32(start + 12) !== count || view.getInt32(start + 16) !== 1) return undefined;
  const bounds = new Uint32Array(count * 2);
  for (let i = 0, at = start + 20; i < count; i++) {
    bounds[i] = at + 4;
    at += 4 + view.getInt32(at);
    bounds[count + i] = at;
  }
  return new Batch(packed, bounds.subarray(0, count), bounds.subarray(count));
}

/** COPY data of blocks that were cut from `entries`. */
export function copyDataOf(entries: Batch, blocks: readonly NewBlock[]): Buffer {
  let size = COPY_HEADER.length + entries.length * 20 + 2;
  for (const { bytes } of blocks) size += 98 + bytes;
  const buffer = Buffer.allocUnsafe(size);
  const view = viewOf(buffer);
  let at = COPY_HEADER.copy(buffer);
  const writeWords = (words: ArrayLike<number>): void => {
    for (let i = 0; i < words.length; i++, at += 4) view.setInt32(at, words[i] as number);
  };
  for (const block of blocks) {
    const count = countOf(block);
    view.setInt16(at, 8);
    at += 2;
    for (const number of [block.place, block.firstId, block.lastId, block.stamp, block.checksum]) {
      view.setInt32(at, 8);
      view.setBigInt64(at + 4, number);
      at += 12;
    }
    writeWords([4, block.bytes, count * 16]);
    writeWords(block.hashes);
    // The array's size; then one dimension, no nulls, its type, and the dimension's length and first index.
    writeWords([20 + count * 4 + block.bytes, 1, 0, TEXT_OID, count, 1]);
    for (let i = block.from; i < block.from + count; i++) at = writeValue(view, at, entries, i);
  }
  view.setInt16(at, -1);
  return buffer;
}

/** The hashes of all entries, end to end. */
export function hashBytes({ hashes }: Batch): Buffer {
  const buffer = Buffer.allocUnsafe(hashes.byteLength);
  for (let word = 0; word < hashes.length; word++) buffer.writeInt32BE(hashes[word] as number, word * 4);
  return buffer;
}

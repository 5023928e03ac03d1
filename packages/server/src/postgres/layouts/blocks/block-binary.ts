// Blocks on their way to and from PostgreSQL, in its binary formats.

import type { Batch } from "@idem/core";
import { HASH_WORDS, viewOf } from "@idem/core";
import type { Block, NewBlock } from "../../../blocks/block.js";
import { countOf, crcOf } from "../../../blocks/block.js";

const OID = { bytea: 17, int8: 20, int4: 23, text: 25, texts: 1009, record: 2249 };
/** The place, the two IDs, the stamp, the checksum, and the size of the hashes. */
const HEAD_BYTES = 44;
/** One dimension, no nulls, the type, and the dimension's length and first index. */
const ARRAY_HEAD_BYTES = 20;

/** An SQL expression for a block without its values. A row of a result would cost `pg` as much as a block's hashes do. */
export const PACKED_BLOCK = `int8send(place) || int8send(first_id) || int8send(last_id) || int8send(stamp)
  || int8send(checksum) || int4send(length(hashes)) || hashes`;

/** Reads any number of {@link PACKED_BLOCK}, end to end. They may be damaged in any way. */
export function unpackBlocks(packed: Uint8Array | null): Block[] {
  if (!packed) return [];
  const view = viewOf(packed);
  const blocks: Block[] = [];
  const words = new Int32Array(packed.length >> 2);
  for (let at = 0, used = 0; at < packed.length; ) {
    const size = view.getInt32(at + HEAD_BYTES - 4);
    const hashes = words.subarray(used, used + (size >> 4) * HASH_WORDS);
    for (let word = 0; word < hashes.length; word++) hashes[word] = view.getInt32(at + HEAD_BYTES + word * 4);
    blocks.push({
      place: view.getBigInt64(at),
      firstId: view.getBigInt64(at + 8),
      lastId: view.getBigInt64(at + 16),
      stamp: view.getBigInt64(at + 24),
      checksum: view.getBigInt64(at + 32),
      hashes,
    });
    used += hashes.length;
    at += HEAD_BYTES + size;
  }
  return blocks;
}

/** Whether an array of `text` is a plain list of `count` values, and has this CRC and size. */
export function isWholeArray(
  array: Buffer,
  count: number,
  { crc, bytes }: { crc: number; bytes: number },
): boolean {
  const isList = array.readInt32BE(0) === 1 && array.readInt32BE(4) === 0;
  if (!isList || array.readInt32BE(12) !== count || array.readInt32BE(16) !== 1) return false;
  return array.length === ARRAY_HEAD_BYTES + bytes && crcOf(array.subarray(ARRAY_HEAD_BYTES)) === crc;
}

/** Sets where the values from `first` on are to those of a whole array, which lies in the batch's bytes. */
export function pointAtArray(values: Batch, first: number, array: Buffer): void {
  const start = array.byteOffset - values.bytes.byteOffset;
  for (let i = first, at = start + ARRAY_HEAD_BYTES; at < start + array.length; i++) {
    values.starts[i] = at + 4;
    at += 4 + values.view.getInt32(at);
    values.ends[i] = at;
  }
}

/** Blocks as an array of their table's rows, with its columns in their order. */
export function rowArrayOf(blocks: readonly NewBlock[]): Buffer {
  const sizeOf = ({ hashes, texts }: NewBlock): number =>
    124 + ARRAY_HEAD_BYTES + hashes.byteLength + texts.length;
  const buffer = Buffer.allocUnsafe(blocks.reduce((sum, block) => sum + 4 + sizeOf(block), ARRAY_HEAD_BYTES));
  const view = viewOf(buffer);
  // PostgreSQL takes any type's number for that of a table's rows.
  let at = writeWords(view, 0, Int32Array.of(1, 0, OID.record, blocks.length, 1));
  for (const block of blocks) {
    const { hashes, texts } = block;
    // A row has its size and its number of columns, and each column its type and its size.
    at = writeWords(view, at, Int32Array.of(sizeOf(block), 9));
    for (const number of [block.place, block.firstId, block.lastId, block.stamp, block.checksum]) {
      view.setInt32(at, OID.int8);
      view.setInt32(at + 4, 8);
      view.setBigInt64(at + 8, number);
      at += 16;
    }
    at = writeWords(
      view,
      at,
      Int32Array.of(OID.int4, 4, block.crc, OID.int4, 4, texts.length, OID.bytea, hashes.byteLength),
    );
    at = writeWords(view, at, hashes);
    at = writeWords(
      view,
      at,
      Int32Array.of(OID.texts, ARRAY_HEAD_BYTES + texts.length, 1, 0, OID.text, countOf(block), 1),
    );
    buffer.set(texts, at);
    at += texts.length;
  }
  return buffer;
}

function writeWords(view: DataView, at: number, words: Int32Array): number {
  for (let i = 0; i < words.length; i++) view.setInt32(at + i * 4, words[i] as number);
  return at + words.byteLength;
}

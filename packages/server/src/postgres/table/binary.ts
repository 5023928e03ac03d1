// PostgreSQL's binary formats for array parameters and for COPY. Text would have to be escaped here and
// parsed there, value by value, and a row of a result costs `pg` far more than twelve bytes of one value do.

import { Batch, copyBytes, HASH_WORDS, viewOf } from "@idem/core";

const INT8_OID = 20;
const TEXT_OID = 25;
const UUID_OID = 2950;
const ARRAY_HEADER_BYTES = 20;
export const COPY_HEADER = Buffer.from("PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0", "latin1");

/** Writes one field of a row, after its length, and gives its end. */
type FieldWriter = (view: DataView, at: number, rows: Batch, i: number) => number;

/** The rows' hashes as `uuid[]`. */
export function hashArray(rows: Batch): Buffer {
  return toArray(UUID_OID, rows, rows.length * 16, writeHash);
}

/** The rows' IDs as `bigint[]`. */
export function idArray(rows: Batch): Buffer {
  return toArray(INT8_OID, rows, rows.length * 8, writeId);
}

/** The rows' values as `text[]`. */
export function valueArray(rows: Batch): Buffer {
  return toArray(TEXT_OID, rows, rows.totalSize, writeValue);
}

/** The fields of each row of COPY data, which share its memory. */
export function readCopyData(data: Buffer): (Buffer | null)[][] {
  const rows: (Buffer | null)[][] = [];
  for (
    let at = COPY_HEADER.length, fields = data.readInt16BE(at);
    fields >= 0;
    fields = data.readInt16BE(at)
  ) {
    const row: (Buffer | null)[] = [];
    for (at += 2; row.length < fields; ) {
      const size = data.readInt32BE(at);
      row.push(size < 0 ? null : data.subarray(at + 4, at + 4 + size));
      at += 4 + Math.max(size, 0);
    }
    rows.push(row);
  }
  return rows;
}

/** Gives a row the ID that `int8send` has put at `at`. */
export function readId(view: DataView, at: number, rows: Batch, i: number): void {
  rows.setId(i, view.getInt32(at), view.getInt32(at + 4));
}

/** Gives rows their IDs from a packed result: for each, its place from 1 in four bytes, and its ID in eight. */
export function unpackIds(packed: Buffer | null, rows: Batch): void {
  if (!packed) return;
  const view = viewOf(packed);
  for (let at = 0; at < packed.length; at += 12) readId(view, at + 4, rows, view.getInt32(at) - 1);
}

/**
 * Reads stored rows. `text` has their values end to end. `entries` has for each its ID in eight bytes, the size of
 * its value in four, and then its hash if they are `hashed`.
 */
export function unpackRows(entries: Buffer | null, text: string | null, hashed: boolean): Batch {
  const view = viewOf(entries ?? Buffer.alloc(0));
  const stride = hashed ? 28 : 12;
  const offsets = new Uint32Array(view.byteLength / stride + 1);
  const rows = new Batch(Buffer.from(text ?? ""), offsets.subarray(0, -1), offsets.subarray(1));
  if (hashed) rows.hashes = new Int32Array(rows.length * HASH_WORDS);
  for (let i = 0, at = 0; i < rows.length; i++, at += stride) {
    readId(view, at, rows, i);
    offsets[i + 1] = (offsets[i] as number) + view.getInt32(at + 8);
    for (let word = 0; hashed && word < HASH_WORDS; word++)
      rows.hashes[i * HASH_WORDS + word] = view.getInt32(at + 12 + word * 4);
  }
  if (offsets[rows.length] !== rows.bytes.length)
    throw new Error("the stored values are not the UTF-8 that their sizes are of");
  return rows;
}

function toArray(elementType: number, rows: Batch, size: number, write: FieldWriter): Buffer {
  const buffer = Buffer.allocUnsafe(ARRAY_HEADER_BYTES + rows.length * 4 + size);
  const view = viewOf(buffer);
  // One dimension, no nulls, and then the dimension's length and first index.
  for (const [i, word] of [1, 0, elementType, rows.length, 1].entries()) view.setInt32(i * 4, word);
  for (let i = 0, at = ARRAY_HEADER_BYTES; i < rows.length; i++) at = write(view, at, rows, i);
  return buffer;
}

export function writeHash(view: DataView, at: number, { hashes }: Batch, i: number): number {
  view.setInt32(at, 16);
  for (let word = 0; word < HASH_WORDS; word++)
    view.setInt32(at + 4 + word * 4, hashes[i * HASH_WORDS + word] as number);
  return at + 20;
}

export function writeId(view: DataView, at: number, rows: Batch, i: number): number {
  view.setInt32(at, 8);
  view.setInt32(at + 4, rows.idHigh(i));
  view.setInt32(at + 8, rows.idLow(i));
  return at + 12;
}

export function writeValue(view: DataView, at: number, rows: Batch, i: number): number {
  view.setInt32(at, rows.size(i));
  return copyBytes(rows.view, rows.start(i), rows.end(i), view, at + 4);
}

// PostgreSQL's binary formats for array parameters and for COPY. Text would have to be escaped here and
// parsed there, value by value, and a row of a result costs `pg` far more than twelve bytes of one value do.

import type { Row } from "./rows.js";

const UUID_OID = 2950;
const TEXT_OID = 25;
const ARRAY_HEADER_BYTES = 20;
const COPY_HEADER = Buffer.from("PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0", "latin1");

/** The rows' hashes as `uuid[]`. */
export function hashArray(rows: readonly Row[]): Buffer {
  const buffer = startArray(UUID_OID, rows.length, rows.length * 20);
  const view = viewOf(buffer);
  let at = ARRAY_HEADER_BYTES;
  for (const row of rows) at = writeHash(view, at, row);
  return buffer;
}

/** The rows' values as `text[]`. */
export function valueArray(rows: readonly Row[]): Buffer {
  const buffer = startArray(TEXT_OID, rows.length, roomFor(rows, 4));
  let at = ARRAY_HEADER_BYTES;
  for (const row of rows) at = writeText(buffer, at, row.value);
  return buffer.subarray(0, at);
}

/** COPY data of the columns hash, id and value. `ids` holds eight bytes for each row. */
export function copyData(rows: readonly Row[], ids: Buffer): Buffer {
  const buffer = Buffer.allocUnsafe(COPY_HEADER.length + roomFor(rows, 38) + 2);
  const [view, idView] = [viewOf(buffer), viewOf(ids)];
  let at = COPY_HEADER.copy(buffer);
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i] as Row;
    view.setInt16(at, 3);
    at = writeHash(view, at + 2, row);
    view.setInt32(at, 8);
    view.setInt32(at + 4, idView.getInt32(i * 8));
    view.setInt32(at + 8, idView.getInt32(i * 8 + 4));
    at = writeText(buffer, at + 12, row.value);
  }
  return buffer.subarray(0, buffer.writeInt16BE(-1, at));
}

/** The rows' own IDs, as `copyData` takes them. */
export function idsOf(rows: readonly Row[]): Buffer {
  const ids = Buffer.alloc(rows.length * 8);
  const view = viewOf(ids);
  for (const [i, { id }] of rows.entries()) view.setBigInt64(i * 8, id);
  return ids;
}

/** Gives rows their IDs from a packed result: for each, its place from 1 in four bytes, and its ID in eight. */
export function unpackIds(packed: Buffer | null, rows: readonly Row[]): void {
  if (!packed) return;
  const view = viewOf(packed);
  for (let at = 0; at < packed.length; at += 12)
    (rows[view.getInt32(at) - 1] as Row).id = view.getBigInt64(at + 4);
}

function startArray(elementType: number, count: number, room: number): Buffer {
  const buffer = Buffer.allocUnsafe(ARRAY_HEADER_BYTES + room);
  // One dimension, no nulls, and then the dimension's length and first index.
  for (const [i, word] of [1, 0, elementType, count, 1].entries()) buffer.writeInt32BE(word, i * 4);
  return buffer;
}

/** An upper bound: a UTF-16 unit takes at most three bytes, and pages that stay untouched cost nothing. */
function roomFor(rows: readonly Row[], bytesPerRow: number): number {
  let room = 0;
  for (const row of rows) room += bytesPerRow + row.value.length * 3;
  return room;
}

export function viewOf(buffer: Buffer): DataView {
  return new DataView(buffer.buffer, buffer.byteOffset, buffer.length);
}

function writeHash(view: DataView, at: number, { a, b, c, d }: Row): number {
  view.setInt32(at, 16);
  view.setInt32(at + 4, a);
  view.setInt32(at + 8, b);
  view.setInt32(at + 12, c);
  view.setInt32(at + 16, d);
  return at + 20;
}

function writeText(buffer: Buffer, start: number, text: string): number {
  const bytes = buffer.write(text, start + 4);
  return buffer.writeInt32BE(bytes, start) + bytes;
}

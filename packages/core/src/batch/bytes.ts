// Runs of bytes. For short ones, a loop over words is several times faster than making a view for `set` or `equals`.

import { nodeBuffers } from "../runtime.js";

const SHORT = 200;

export function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}

/** The two must not overlap. Gives the end of the copy. */
export function copyBytes(from: DataView, start: number, end: number, to: DataView, at: number): number {
  const size = end - start;
  if (size > SHORT) {
    runOf(to, 0, to.byteLength).set(runOf(from, start, size), at);
    return at + size;
  }
  if (size < 16) {
    for (let i = 0; i < size; i++) to.setUint8(at + i, from.getUint8(start + i));
    return at + size;
  }
  // The last step overlaps the one before, which leaves no odd bytes.
  for (let next = 0; next < size; next += 16) {
    const i = Math.min(next, size - 16);
    to.setInt32(at + i, from.getInt32(start + i, true), true);
    to.setInt32(at + i + 4, from.getInt32(start + i + 4, true), true);
    to.setInt32(at + i + 8, from.getInt32(start + i + 8, true), true);
    to.setInt32(at + i + 12, from.getInt32(start + i + 12, true), true);
  }
  return at + size;
}

export function sameBytes(a: DataView, aStart: number, b: DataView, bStart: number, size: number): boolean {
  if (size > SHORT && nodeBuffers)
    return nodeBuffers.Buffer.compare(runOf(a, aStart, size), runOf(b, bStart, size)) === 0;
  let i = 0;
  for (; i + 4 <= size; i += 4)
    if (a.getInt32(aStart + i, true) !== b.getInt32(bStart + i, true)) return false;
  for (; i < size; i++) if (a.getUint8(aStart + i) !== b.getUint8(bStart + i)) return false;
  return true;
}

/** Whether the bytes are well-formed UTF-8, by table 3-7 of the Unicode Standard. */
export function isUtf8(view: DataView, start: number, end: number): boolean {
  if (end - start > SHORT && nodeBuffers?.isUtf8) return nodeBuffers.isUtf8(runOf(view, start, end - start));
  for (let at = start; at < end; ) {
    while (at + 4 <= end && (view.getInt32(at, true) & 0x80808080) === 0) at += 4;
    if (at === end) break;
    const lead = view.getUint8(at++);
    if (lead < 0x80) continue;
    if (lead < 0xc2 || lead > 0xf4) return false;
    const last = at + (lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3);
    if (last > end) return false;
    // These would be a needlessly long form, a surrogate, or past U+10FFFF.
    const second = view.getUint8(at);
    if ((lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90)) return false;
    if ((lead === 0xed && second > 0x9f) || (lead === 0xf4 && second > 0x8f)) return false;
    for (; at < last; at++) if ((view.getUint8(at) & 0xc0) !== 0x80) return false;
  }
  return true;
}

function runOf(view: DataView, start: number, size: number): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + start, size);
}

// One check of a long run of bytes costs far less than a check of each value in it. If the run is UTF-8, so is any part
// of it that starts and ends between characters.

import type { Batch } from "./batch.js";
import { isUtf8 } from "./bytes.js";

/** Room for a line end, or for protobuf's tag and length of a short value. A wider gap is seldom text. */
const WIDEST_GAP = 2;

/** The places of the values that are not well-formed UTF-8, in order. */
export function findNotUtf8(batch: Batch): number[] {
  const places: number[] = [];
  for (let from = 0, to = 0; from < batch.length; from = to) {
    to = endOfRun(batch, from);
    if (isUtf8(batch.view, batch.start(from), batch.end(to - 1))) continue;
    for (let i = from; i < to; i++) if (!isUtf8(batch.view, batch.start(i), batch.end(i))) places.push(i);
  }
  return places;
}

function endOfRun({ bytes, starts, ends }: Batch, from: number): number {
  for (let to = from + 1; to < starts.length; to++) {
    const end = ends[to - 1] as number;
    const start = starts[to] as number;
    if (start < end || start > end + WIDEST_GAP || continues(bytes, end) || continues(bytes, start))
      return to;
  }
  return starts.length;
}

/** Whether a byte can only be within a character. */
function continues(bytes: Uint8Array, at: number): boolean {
  return ((bytes[at] ?? 0) & 0xc0) === 0x80;
}

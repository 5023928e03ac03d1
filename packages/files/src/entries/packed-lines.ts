import { type Batch, copyBytes, viewOf } from "@idem/core";

const [TAB, LF, ZERO] = [0x09, 0x0a, 0x30];
const MOST_DIGITS = 19;

/** What `entryLine` gives for each value of `packLines`, with no string for any of them. */
export function packedEntryLines(entries: Batch): Uint8Array {
  const out = Buffer.allocUnsafe(entries.totalSize + entries.length * (MOST_DIGITS + 2));
  const view = viewOf(out);
  let at = 0;
  for (let i = 0; i < entries.length; i++) {
    const low = entries.idLow(i);
    at +=
      entries.idHigh(i) === 0 && low >= 0 ? writeDigits(out, at, low) : out.write(String(entries.ids[i]), at);
    out[at++] = TAB;
    at = copyBytes(entries.view, entries.start(i), entries.end(i), view, at);
    out[at++] = LF;
  }
  return out.subarray(0, at);
}

/** Gives how many there are. 0, which is no ID, has none. */
function writeDigits(out: Uint8Array, at: number, id: number): number {
  let count = 0;
  for (let rest = id; rest > 0; rest = (rest / 10) | 0) count++;
  for (let rest = id, i = count - 1; i >= 0; rest = (rest / 10) | 0, i--) out[at + i] = ZERO + (rest % 10);
  return count;
}

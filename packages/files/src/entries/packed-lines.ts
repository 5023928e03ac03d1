import { type Batch, copyBytes, viewOf } from "@idem/core";
import { MOST_DIGITS, writeId } from "../text/write-id.js";

const [TAB, LF] = [0x09, 0x0a];

/** What `entryLine` gives for each value of `packLines`, with no string for any of them. */
export function packedEntryLines(entries: Batch): Uint8Array {
  const out = Buffer.allocUnsafe(entries.totalSize + entries.length * (MOST_DIGITS + 2));
  const view = viewOf(out);
  let at = 0;
  for (let i = 0; i < entries.length; i++) {
    at = writeId(out, at, entries, i);
    out[at++] = TAB;
    at = copyBytes(entries.view, entries.start(i), entries.end(i), view, at);
    out[at++] = LF;
  }
  return out.subarray(0, at);
}

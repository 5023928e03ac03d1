import { type Batch, skip, tableOf } from "@idem/core";
import { entryLine } from "./entry-lines.js";
import { packedEntryLines } from "./packed-lines.js";

const visible = tableOf("!-~");
/** What may have `toField` quote a value. */
const quotedStart = tableOf('"=+@\\-');

/** The {@link entryLine} of each entry. If all are plain, as most pages of URIs are, it makes no string for any. */
export function pageLines(entries: Batch, style: Parameters<typeof entryLine>[2]): string | Uint8Array {
  if (style.kind === "uri" && !style.json && arePlain(entries)) return packedEntryLines(entries);
  return Array.from(entries.ids, (id, i) => entryLine(id, entries.text(i), style)).join("");
}

function arePlain(entries: Batch): boolean {
  const { bytes } = entries;
  for (let i = 0; i < entries.length; i++) {
    const [start, end] = [entries.start(i), entries.end(i)];
    // An adopted table may have an ID below 1.
    if (entries.idHigh(i) < 0 || !entries.hasId(i)) return false;
    if (quotedStart[bytes[start] as number] || skip(visible, bytes, start, end) < end) return false;
  }
  return true;
}

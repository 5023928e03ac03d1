import type { ValueLimits } from "@idem/core";
import { type Batch, splitBatch } from "@idem/core";

export interface Limits extends ValueLimits {
  readonly maxBatchValues: number;
  readonly maxMessageBytes: number;
}

/** About what an entry takes in a message beside its value: its ID, and two bytes of framing or more. */
const ROW_BYTES = 16;

export interface PageSize {
  readonly rows: number;
  /** The first row is given even if it alone is larger. */
  readonly bytes: number;
}

/** What is read with one statement, when all is to be read. */
export const WHOLE_PAGE: PageSize = { rows: 10_000, bytes: 2 ** 22 };

/** Well under the 4 MiB that gRPC clients take by default, with room for each row's ID and framing. */
export function pageSizeOf({ maxMessageBytes }: Limits): PageSize {
  const bytes = Math.min(2 ** 20, Math.floor(maxMessageBytes / 2));
  return { bytes, rows: Math.min(5000, Math.floor(bytes / 32)) };
}

/** Cuts items into runs that fit a page. */
export function* inPages<Item>(
  items: Item[],
  weigh: (item: Item) => number,
  limits: Limits,
): Generator<Item[], void> {
  const room = pageSizeOf(limits).bytes;
  let start = 0;
  let bytes = 0;
  for (const [i, item] of items.entries()) {
    bytes += weigh(item);
    if (bytes <= room || i === start) continue;
    yield items.slice(start, i);
    start = i;
    bytes = weigh(item);
  }
  if (start < items.length) yield items.slice(start);
}

/** Cuts entries into runs that fit a page. */
export function toPages(entries: Batch, limits: Limits): Iterable<Batch> {
  return splitBatch(entries, pageSizeOf(limits).bytes, (size) => size + ROW_BYTES);
}

import type { Batch } from "./batch.js";

/** A value of this many bytes weighs as much as one more value. */
const BYTES_PER_UNIT = 256;

/** What the SDK sends as one request, as `weigh` counts: about 10,000 URIs, or 3 MB of documents. */
export const REQUEST_WEIGHT = 12_000;

/** One measure for both the number of values and their size. */
export function weigh(count: number, size: number): number {
  return count + size / BYTES_PER_UNIT;
}

/** Cuts a batch into runs of at most `maxWeight`. A heavier value is a run of its own. */
export function* splitBatch(
  batch: Batch,
  maxWeight: number,
  weighSize = (size: number): number => weigh(1, size),
): Generator<Batch, void> {
  for (let from = 0; from < batch.length; ) {
    const to = endOfRun(batch, from, maxWeight, weighSize);
    yield batch.slice(from, to);
    from = to;
  }
}

function endOfRun(
  batch: Batch,
  from: number,
  maxWeight: number,
  weighSize: (size: number) => number,
): number {
  for (let to = from, weight = 0; to < batch.length; to++) {
    weight += weighSize(batch.size(to));
    if (weight > maxWeight && to > from) return to;
  }
  return batch.length;
}

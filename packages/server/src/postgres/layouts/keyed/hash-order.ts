// In order of hash, an index is read fastest, and writers cannot deadlock.

import { type Batch, HASH_WORDS, sameBytes } from "@idem/core";

/** A bucket with more than this is not sorted by insertion. */
const SMALL_BUCKET = 16;

/** Below, at or above 0, as PostgreSQL orders the key `i` of one list of hashes and the key `j` of another. */
export function compareHashes(a: Int32Array, i: number, b: Int32Array, j: number): number {
  for (let word = 0; word < HASH_WORDS; word++) {
    const x = (a[i * HASH_WORDS + word] as number) >>> 0;
    const y = (b[j * HASH_WORDS + word] as number) >>> 0;
    if (x !== y) return x < y ? -1 : 1;
  }
  return 0;
}

export function hexOf(hashes: Int32Array, i: number): string {
  const words = [...hashes.subarray(i * HASH_WORDS, (i + 1) * HASH_WORDS)];
  return words.map((word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}

/** The first of these ascending hashes that is not below the key `j` of `other`. */
export function seekHash(sorted: Int32Array, other: Int32Array, j: number): number {
  let low = 0;
  for (let high = sorted.length / HASH_WORDS; low < high; ) {
    const middle = (low + high) >> 1;
    if (compareHashes(sorted, middle, other, j) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Finds the distinct values of a hashed batch, in order of hash. `places` has where each of them first stands, and
 * `ranks` has, for each value of the batch, which of them it is.
 */
export function sortByHash(batch: Batch): { places: Uint32Array; ranks: Uint32Array } {
  const { hashes, length } = batch;
  const order = sortPlaces(hashes, length);
  const places = new Uint32Array(length);
  const ranks = new Uint32Array(length);
  let count = 0;
  for (let i = 0; i < length; i++) {
    const place = order[i] as number;
    // Values with one hash are the same value, unless they collide.
    let rank = count - 1;
    while (
      rank >= 0 &&
      compareHashes(hashes, places[rank] as number, hashes, place) === 0 &&
      !isSame(batch, places[rank] as number, place)
    )
      rank--;
    if (rank < 0 || compareHashes(hashes, places[rank] as number, hashes, place) !== 0) {
      rank = count++;
      places[rank] = place;
    }
    ranks[place] = rank;
  }
  return { places: places.subarray(0, count), ranks };
}

/** By hash, and then by place. Hashes are spread evenly, so buckets by their first bits hold about one each. */
function sortPlaces(hashes: Int32Array, length: number): Uint32Array {
  const shift = Math.clz32(length | 1);
  const ends = new Uint32Array(2 ** (32 - shift));
  const bucketOf = (place: number): number => (hashes[place * HASH_WORDS] as number) >>> shift;
  for (let place = 0; place < length; place++) (ends[bucketOf(place)] as number)++;
  // Each bucket starts out empty, with its end at its start.
  for (let bucket = 0, start = 0; bucket < ends.length; bucket++) {
    const size = ends[bucket] as number;
    ends[bucket] = start;
    start += size;
  }
  const order = new Uint32Array(length);
  for (let place = 0; place < length; place++) order[(ends[bucketOf(place)] as number)++] = place;

  for (let bucket = 0, start = 0; bucket < ends.length; start = ends[bucket++] as number) {
    const end = ends[bucket] as number;
    if (end - start > SMALL_BUCKET)
      order.subarray(start, end).sort((i, j) => compareHashes(hashes, i, hashes, j) || i - j);
    else sortByInsertion(order, start, end, hashes);
  }
  return order;
}

function sortByInsertion(order: Uint32Array, start: number, end: number, hashes: Int32Array): void {
  for (let i = start + 1; i < end; i++) {
    const place = order[i] as number;
    let to = i;
    for (; to > start && compareHashes(hashes, order[to - 1] as number, hashes, place) > 0; to--)
      order[to] = order[to - 1] as number;
    order[to] = place;
  }
}

function isSame(batch: Batch, i: number, j: number): boolean {
  return (
    batch.size(i) === batch.size(j) &&
    sameBytes(batch.view, batch.start(i), batch.view, batch.start(j), batch.size(i))
  );
}

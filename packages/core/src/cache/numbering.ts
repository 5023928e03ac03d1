import type { Batch } from "../batch/batch.js";
import { copyBytes, sameBytes } from "../batch/bytes.js";
import { hashKey } from "./key-table.js";

/** The most keys that are remembered, and so the highest number. */
export const MOST_NUMBERS = 2 ** 19;
const MOST_BYTES = 40 * 2 ** 20;
const MASK = MOST_NUMBERS * 2 - 1;
/** The memory for so many keys is read at once, so that the processor waits for all together. */
const AHEAD = 128;
/** In place of a number, until it is known: the key is the one in the row above. */
const AS_ABOVE = -1;

export interface Numbered {
  /** Of each key; 0 for an empty one. */
  readonly numbers: Int32Array;
  /** The places of the keys that are new. Their numbers go up from `first`. */
  readonly fresh: Uint32Array;
  /** At 1, all earlier numbers are void. */
  readonly first: number;
}

/**
 * Numbers the distinct keys of a stream of rows, so that work on a key is done once. Unlike a cache it needs no
 * answer first, and has no policy to pay for: when it is full it forgets all, and starts again.
 */
export class Numbering {
  readonly #seed = (Math.random() * 2 ** 32) | 0;
  /** Probed in a line. A bucket has a number in its low bits, and the rest of the key's hash above them. */
  readonly #buckets = new Int32Array(MASK + 1);
  /** The keys, end to end, and where each ends. */
  #keys = new DataView(new ArrayBuffer(MOST_BYTES));
  readonly #ends = new Uint32Array(MOST_NUMBERS + 1);
  /** The last is where reads go that would else be compiled away. */
  readonly #hashes = new Int32Array(AHEAD + 1);
  #count = 0;

  /** `keys` has rows of `width`, and no more than {@link MOST_NUMBERS} in all. */
  add(keys: Batch, width: number): Numbered {
    const { totalSize } = keys;
    const room = this.#keys.byteLength - (this.#ends[this.#count] as number);
    if (this.#count + keys.length > MOST_NUMBERS || totalSize > room) this.forget();
    const first = this.#count + 1;
    const numbers = new Int32Array(keys.length);
    const fresh = new Uint32Array(keys.length);
    for (let from = 0; from < keys.length; from += AHEAD) {
      const to = Math.min(keys.length, from + AHEAD);
      this.#hashAll(keys, from, to, width, numbers);
      this.#readAhead(to - from);
      for (let i = from; i < to; i++) {
        const count = this.#count;
        if (numbers[i] === AS_ABOVE) numbers[i] = numbers[i - width] as number;
        else if (keys.size(i) > 0) numbers[i] = this.#numberOf(keys, i, this.#hashes[i - from] as number);
        if (this.#count > count) fresh[this.#count - first] = i;
      }
    }
    return { numbers, fresh: fresh.subarray(0, this.#count + 1 - first), first };
  }

  forget(): void {
    this.#buckets.fill(0);
    this.#count = 0;
  }

  #hashAll(keys: Batch, from: number, to: number, width: number, numbers: Int32Array): void {
    const { view } = keys;
    for (let i = from; i < to; i++) {
      const start = keys.start(i);
      const size = keys.size(i);
      const above = i >= width && size === keys.size(i - width) ? keys.start(i - width) : -1;
      // Keys that differ mostly do so at their ends.
      const isAlike =
        above >= 0 && (size === 0 || keys.bytes[start + size - 1] === keys.bytes[above + size - 1]);
      if (isAlike && (above === start || sameBytes(view, start, view, above, size))) numbers[i] = AS_ABOVE;
      this.#hashes[i - from] =
        size === 0 || numbers[i] === AS_ABOVE ? 0 : hashKey(this.#seed, view, start, size);
    }
  }

  #readAhead(count: number): void {
    const [hashes, buckets] = [this.#hashes, this.#buckets];
    let sum = 0;
    for (let i = 0; i < count; i++) sum ^= buckets[(hashes[i] as number) & MASK] as number;
    for (let i = 0; i < count; i++) {
      const bucket = buckets[(hashes[i] as number) & MASK] as number;
      if (bucket !== 0 && ((bucket ^ (hashes[i] as number)) & ~MASK) === 0)
        sum ^= this.#keys.getUint8(this.#ends[(bucket & MASK) - 1] as number);
    }
    hashes[AHEAD] = sum;
  }

  #numberOf(keys: Batch, i: number, hash: number): number {
    const buckets = this.#buckets;
    const ends = this.#ends;
    const size = keys.size(i);
    let at = hash & MASK;
    for (; buckets[at] !== 0; at = (at + 1) & MASK) {
      if ((((buckets[at] as number) ^ hash) & ~MASK) !== 0) continue;
      const number = (buckets[at] as number) & MASK;
      const start = ends[number - 1] as number;
      if (ends[number] === start + size && sameBytes(this.#keys, start, keys.view, keys.start(i), size))
        return number;
    }
    const end = ends[this.#count] as number;
    if (end + size > this.#keys.byteLength) this.#grow(end + size);
    ends[++this.#count] = copyBytes(keys.view, keys.start(i), keys.end(i), this.#keys, end);
    buckets[at] = (hash & ~MASK) | this.#count;
    return this.#count;
  }

  /** Only for one batch that is larger than all the room. */
  #grow(size: number): void {
    const larger = new DataView(new ArrayBuffer(Math.ceil(size * 1.25)));
    copyBytes(this.#keys, 0, this.#keys.byteLength, larger, 0);
    this.#keys = larger;
  }
}

import { textBytes } from "../runtime.js";

const PART = 4096;
const words = new Int32Array(PART);
const bytes = textBytes(words.buffer);

/**
 * A hash table from a key, within a numbered space, to a slot: a small integer from 1 that indexes the
 * cache's other arrays. It stands in for a `Map` because the frequency sketch needs the key's hash, which
 * a `Map` hides, and because V8 hashes a string of over 16,383 characters by its length alone.
 */
export class KeyTable {
  readonly #seed: number;
  readonly #buckets: Int32Array;
  /** The next slot in the same bucket or, for a free slot, the next free one. 0 ends a chain. */
  readonly #next: Int32Array;
  readonly #hashes: Int32Array;
  readonly #spaces: Int32Array;
  readonly #keys: string[] = [""];
  #free = 0;

  constructor(slots: number, seed: number) {
    this.#seed = seed;
    this.#buckets = new Int32Array(powerOfTwo(slots * 2));
    this.#next = new Int32Array(slots + 1);
    this.#hashes = new Int32Array(slots + 1);
    this.#spaces = new Int32Array(slots + 1);
  }

  /** Copying a key out as bytes and reading words is several times faster than reading its characters. */
  hash(key: string): number {
    let hash = this.#seed ^ key.length;
    for (let start = 0; start < key.length; start += PART) {
      const length = bytes.write(key.length > PART ? key.slice(start, start + PART) : key);
      for (let i = length; i & 3; i++) bytes[i] = 0;
      for (let i = 0; i * 4 < length; i++) hash = mix(hash ^ (words[i] as number));
    }
    return mix(hash);
  }

  hashOf(slot: number): number {
    return this.#hashes[slot] as number;
  }

  /** The key's slot, or 0. */
  find(hash: number, space: number, key: string): number {
    let slot = this.#buckets[hash & (this.#buckets.length - 1)] as number;
    while (
      slot !== 0 &&
      !(this.#hashes[slot] === hash && this.#spaces[slot] === space && this.#keys[slot] === key)
    ) {
      slot = this.#next[slot] as number;
    }
    return slot;
  }

  /** Adds a key that is not in the table, and returns its slot. */
  add(hash: number, space: number, key: string): number {
    const slot = this.#free || this.#keys.length;
    this.#free = this.#free && (this.#next[slot] as number);
    const bucket = hash & (this.#buckets.length - 1);
    this.#next[slot] = this.#buckets[bucket] as number;
    this.#buckets[bucket] = slot;
    this.#hashes[slot] = hash;
    this.#spaces[slot] = space;
    // A slice keeps all of the string that it was cut from alive. This copies the key out of it.
    this.#keys[slot] = ` ${key}`.slice(1);
    return slot;
  }

  remove(slot: number): void {
    const bucket = this.hashOf(slot) & (this.#buckets.length - 1);
    const next = this.#next;
    let before = this.#buckets[bucket] as number;
    if (before === slot) {
      this.#buckets[bucket] = next[slot] as number;
    } else {
      while (next[before] !== slot) before = next[before] as number;
      next[before] = next[slot] as number;
    }
    this.#keys[slot] = "";
    next[slot] = this.#free;
    this.#free = slot;
  }
}

/** Spreads each bit of a 32-bit integer over the others. */
export function mix(value: number): number {
  const product = Math.imul(value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** The least power of two that is `size` or more. */
export function powerOfTwo(size: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(1, size)));
}

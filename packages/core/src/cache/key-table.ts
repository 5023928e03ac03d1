import { KeyCells } from "./key-cells.js";

/**
 * A hash table from a key, within a numbered space, to a slot: a small integer from 1 that indexes the
 * cache's other arrays. {@link find} and {@link add} work on the key that was loaded last.
 */
export class KeyTable {
  readonly #seed: number;
  readonly #buckets: Int32Array;
  /** The next slot in the same bucket or, for a free slot, the next free one. 0 ends a chain. */
  readonly #next: Int32Array;
  readonly #hashes: Int32Array;
  readonly #spaces: Int32Array;
  readonly #sizes: Uint32Array;
  readonly #firstCells: Int32Array;
  readonly #cells = new KeyCells();
  #used = 1;
  #free = 0;
  /** The loaded key, with zeros to fill its last word. */
  #words = new Int32Array(256);
  #size = 0;

  constructor(slots: number, seed: number) {
    this.#seed = seed;
    this.#buckets = new Int32Array(powerOfTwo(slots * 2));
    this.#next = new Int32Array(slots + 1);
    this.#hashes = new Int32Array(slots + 1);
    this.#spaces = new Int32Array(slots + 1);
    this.#sizes = new Uint32Array(slots + 1);
    this.#firstCells = new Int32Array(slots + 1);
  }

  /** Gives the key's hash. */
  load(view: DataView, start: number, size: number): number {
    const whole = size >>> 2;
    if (whole >= this.#words.length) this.#words = new Int32Array(powerOfTwo(whole + 1));
    const words = this.#words;
    let hash = this.#seed ^ size;
    for (let i = 0; i < whole; i++) {
      const word = view.getInt32(start + i * 4, true);
      words[i] = word;
      hash = mix(hash ^ word);
    }
    let last = 0;
    for (let at = whole * 4; at < size; at++) last = (last << 8) | view.getUint8(start + at);
    words[whole] = last;
    this.#size = size;
    return mix(mix(hash ^ last));
  }

  sizeOf(slot: number): number {
    return this.#sizes[slot] as number;
  }

  hashOf(slot: number): number {
    return this.#hashes[slot] as number;
  }

  /** The key's slot, or 0. */
  find(hash: number, space: number): number {
    let slot = this.#buckets[hash & (this.#buckets.length - 1)] as number;
    for (; slot !== 0; slot = this.#next[slot] as number) {
      if (this.#hashes[slot] !== hash || this.#spaces[slot] !== space || this.#sizes[slot] !== this.#size)
        continue;
      if (this.#cells.holds(this.#firstCells[slot] as number, this.#words, (this.#size + 3) >>> 2)) break;
    }
    return slot;
  }

  /** Adds a key that is not in the table, and returns its slot. */
  add(hash: number, space: number): number {
    const slot = this.#free || this.#used++;
    this.#free = this.#free && (this.#next[slot] as number);
    const bucket = hash & (this.#buckets.length - 1);
    this.#next[slot] = this.#buckets[bucket] as number;
    this.#buckets[bucket] = slot;
    this.#hashes[slot] = hash;
    this.#spaces[slot] = space;
    this.#sizes[slot] = this.#size;
    this.#firstCells[slot] = this.#cells.add(this.#words, (this.#size + 3) >>> 2);
    return slot;
  }

  /** Slots count from 1 again. */
  clear(): void {
    this.#buckets.fill(0);
    this.#cells.clear();
    this.#used = 1;
    this.#free = 0;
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
    this.#cells.remove(this.#firstCells[slot] as number);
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

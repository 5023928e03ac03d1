import { KeyCells, shortWord } from "./key-cells.js";

/**
 * A hash table from a key, within a numbered space, to a slot: a small integer from 1 that indexes the
 * cache's other arrays. A key is `size` bytes of a view.
 */
export class KeyTable {
  readonly #seed: number;
  /**
   * Probed in a line, and at most half full. A bucket has a slot in its low bits, and the rest of the key's
   * {@link placeOf} above them, so that a miss reads no other array.
   */
  readonly #buckets: Int32Array;
  readonly #hashes: Int32Array;
  readonly #spaces: Int32Array;
  readonly #sizes: Uint32Array;
  /** For a free slot, the next free one. */
  readonly #firstCells: Int32Array;
  readonly #cells = new KeyCells();
  #used = 1;
  #free = 0;

  constructor(slots: number, seed: number) {
    this.#seed = seed;
    this.#buckets = new Int32Array(powerOfTwo(slots * 2));
    this.#hashes = new Int32Array(slots + 1);
    this.#spaces = new Int32Array(slots + 1);
    this.#sizes = new Uint32Array(slots + 1);
    this.#firstCells = new Int32Array(slots + 1);
  }

  hash(view: DataView, start: number, size: number): number {
    return hashKey(this.#seed, view, start, size);
  }

  sizeOf(slot: number): number {
    return this.#sizes[slot] as number;
  }

  hashOf(slot: number): number {
    return this.#hashes[slot] as number;
  }

  /** Reads the memory that {@link find} will need first. */
  peek(hash: number, space: number): number {
    return this.#buckets[placeOf(hash, space) & (this.#buckets.length - 1)] as number;
  }

  /** The key's slot, or 0. */
  find(hash: number, space: number, view: DataView, start: number, size: number): number {
    const buckets = this.#buckets;
    const mask = buckets.length - 1;
    const place = placeOf(hash, space);
    for (let at = place & mask; buckets[at] !== 0; at = (at + 1) & mask) {
      if ((((buckets[at] as number) ^ place) & ~mask) !== 0) continue;
      const slot = (buckets[at] as number) & mask;
      if (this.#spaces[slot] !== space || this.#sizes[slot] !== size) continue;
      if (this.#cells.holds(this.#firstCells[slot] as number, view, start, size)) return slot;
    }
    return 0;
  }

  /** Adds a key that is not in the table, and returns its slot. */
  add(hash: number, space: number, view: DataView, start: number, size: number): number {
    const slot = this.#free || this.#used++;
    this.#free = this.#free && (this.#firstCells[slot] as number);
    const mask = this.#buckets.length - 1;
    const place = placeOf(hash, space);
    let at = place & mask;
    while (this.#buckets[at] !== 0) at = (at + 1) & mask;
    this.#buckets[at] = (place & ~mask) | slot;
    this.#hashes[slot] = hash;
    this.#spaces[slot] = space;
    this.#sizes[slot] = size;
    this.#firstCells[slot] = this.#cells.add(view, start, size);
    return slot;
  }

  remove(slot: number): void {
    const buckets = this.#buckets;
    const mask = buckets.length - 1;
    let hole = this.#placeOfSlot(slot) & mask;
    while (((buckets[hole] as number) & mask) !== slot) hole = (hole + 1) & mask;
    // A later key whose search would now stop at the hole moves into it.
    for (let at = (hole + 1) & mask; buckets[at] !== 0; at = (at + 1) & mask) {
      const place = this.#placeOfSlot((buckets[at] as number) & mask);
      if (((at - place) & mask) < ((at - hole) & mask)) continue;
      buckets[hole] = buckets[at] as number;
      hole = at;
    }
    buckets[hole] = 0;
    this.#cells.remove(this.#firstCells[slot] as number);
    this.#firstCells[slot] = this.#free;
    this.#free = slot;
  }

  #placeOfSlot(slot: number): number {
    return placeOf(this.hashOf(slot), this.#spaces[slot] as number);
  }
}

/** Words are mixed in two lanes, which the processor works on at once. */
export function hashKey(seed: number, view: DataView, start: number, size: number): number {
  const end = start + size;
  let even = seed ^ size;
  let odd = mix(seed);
  for (let at = start; at + 8 < end; at += 8) {
    even = mix(even ^ view.getInt32(at, true));
    odd = mix(odd ^ view.getInt32(at + 4, true));
  }
  even = mix(even ^ (size < 8 ? shortWord(view, start, end - 4) : view.getInt32(end - 8, true)));
  odd = mix(odd ^ (size < 4 ? shortWord(view, start, end) : view.getInt32(end - 4, true)));
  return mix(mix(mix(even) ^ odd));
}

/** Its low bits are where the search for a key starts. A key that is in many spaces must not crowd one bucket. */
function placeOf(hash: number, space: number): number {
  return hash ^ mix(space);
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

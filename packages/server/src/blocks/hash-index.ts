import { HASH_WORDS } from "@idem/core";

/** A part grows by this factor when it is this full. So a slot of 8 bytes costs 12 for each hash, on average. */
const GROWTH = 1.5;
const MOST_LOAD = 0.8;
const CHUNK_BITS = 14;
const CHUNK_SIZE = 2 ** CHUNK_BITS;
/** About what V8 needs for a typed array beside its contents. */
const ARRAY_BYTES = 200;
const NO_SLOTS = new Int32Array(0);

/** The most hashes that {@link HashIndex.warm} takes at a time. */
export const WARM_GROUP = 64;
const candidates = new Int32Array(WARM_GROUP);

/** What {@link HashIndex.find} gives for a hash that was not added. */
export const ABSENT = -1;

/**
 * Numbers hashes of 128 bits from 0, in the order that they are added. It is an open-addressed table, in parts that
 * grow one at a time, so that no step takes long. A slot has a hash's first word and its number plus one. The other
 * three words are kept by number, and read only when the first matches. A hash is given as the index `i` of a list.
 */
export class HashIndex {
  size = 0;
  bytes = 0;
  /** How many hashes it is going to have. A part that grows makes room for its share at once. */
  expected = 0;
  readonly #parts: Int32Array[];
  readonly #counts: Uint32Array;
  readonly #chunks: Int32Array[] = [];

  /** `parts` is a power of two. With 1,024, a part of the largest index has four million hashes. */
  constructor(parts = 1024) {
    this.#parts = new Array(parts).fill(NO_SLOTS);
    this.#counts = new Uint32Array(parts);
  }

  /**
   * Reads the memory that these hashes are going to need. Here the processor waits for many reads at once, and in
   * `find` and `add` for one after the other.
   */
  warm(hashes: Int32Array, from: number, to: number): void {
    let sum = 0;
    for (let i = from; i < to; i++) {
      const slots = this.#parts[this.#partOf(hashes, i)] as Int32Array;
      if (slots.length > 0) sum ^= slots[homeOf(hashes[i * HASH_WORDS] as number, slots)] as number;
    }
    let count = 0;
    for (let i = from; i < to; i++) {
      const slots = this.#parts[this.#partOf(hashes, i)] as Int32Array;
      const first = hashes[i * HASH_WORDS] as number;
      let slot = homeOf(first, slots);
      while (slot < slots.length && slots[slot + 1] !== 0 && slots[slot] !== first) slot += 2;
      if (slot < slots.length && slots[slot + 1] !== 0) candidates[count++] = (slots[slot + 1] as number) - 1;
    }
    for (let i = 0; i < count; i++) {
      const number = candidates[i] as number;
      sum ^= (this.#chunks[number >>> CHUNK_BITS] as Int32Array)[(number & (CHUNK_SIZE - 1)) * 3] as number;
    }
    // A read whose result goes nowhere would be compiled away.
    candidates[0] = sum;
  }

  /** The hash's number, or `ABSENT`. */
  find(hashes: Int32Array, i: number): number {
    const slots = this.#parts[this.#partOf(hashes, i)] as Int32Array;
    return slots.length === 0 ? ABSENT : ((slots[this.#seek(slots, hashes, i) + 1] as number) >>> 0) - 1;
  }

  /** The hash's number, which is the next one unless it was added before. */
  add(hashes: Int32Array, i: number): number {
    const part = this.#partOf(hashes, i);
    const count = this.#counts[part] as number;
    if (count + 1 > ((this.#parts[part] as Int32Array).length / 2) * MOST_LOAD) this.#grow(part);
    const slots = this.#parts[part] as Int32Array;
    const slot = this.#seek(slots, hashes, i);
    if (slots[slot + 1] !== 0) return ((slots[slot + 1] as number) >>> 0) - 1;

    const number = this.size++;
    const chunk = this.#chunkWithRoom(number);
    const at = (number & (CHUNK_SIZE - 1)) * 3;
    chunk[at] = hashes[i * HASH_WORDS + 1] as number;
    chunk[at + 1] = hashes[i * HASH_WORDS + 2] as number;
    chunk[at + 2] = hashes[i * HASH_WORDS + 3] as number;
    slots[slot] = hashes[i * HASH_WORDS] as number;
    slots[slot + 1] = number + 1;
    this.#counts[part] = count + 1;
    return number;
  }

  /** The hash of this number is found no more, and gets the next number if it is added again. Its slot stays taken. */
  erase(number: number): void {
    const at = (number & (CHUNK_SIZE - 1)) * 3;
    this.#chunks[number >>> CHUNK_BITS]?.fill(0, at, at + 3);
  }

  #partOf(hashes: Int32Array, i: number): number {
    return (hashes[i * HASH_WORDS + 1] as number) & (this.#parts.length - 1);
  }

  /** The slot that has the hash, or the empty one where it belongs. */
  #seek(slots: Int32Array, hashes: Int32Array, i: number): number {
    const from = i * HASH_WORDS;
    const first = hashes[from] as number;
    for (let slot = homeOf(first, slots); ; slot = slot + 2 === slots.length ? 0 : slot + 2) {
      const held = slots[slot + 1] as number;
      if (held === 0) return slot;
      if (slots[slot] !== first) continue;
      const chunk = this.#chunks[(held - 1) >>> CHUNK_BITS] as Int32Array;
      const at = ((held - 1) & (CHUNK_SIZE - 1)) * 3;
      if (
        chunk[at] === hashes[from + 1] &&
        chunk[at + 1] === hashes[from + 2] &&
        chunk[at + 2] === hashes[from + 3]
      )
        return slot;
    }
  }

  #grow(part: number): void {
    const old = this.#parts[part] as Int32Array;
    const share = this.expected / this.#parts.length;
    const needed = (Math.max(this.#counts[part] as number, share) + 1) / MOST_LOAD;
    // The parts fill at the same pace. Each has sizes of its own, so that they do not all grow at once.
    let size = 4 * GROWTH ** (part / this.#parts.length);
    while (size < needed) size *= GROWTH;
    // Fresh memory that is read before it is written costs two page faults.
    const slots = new Int32Array(Math.ceil(size) * 2).fill(0);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = homeOf(old[from] as number, slots);
      while (slots[slot + 1] !== 0) slot = slot + 2 === slots.length ? 0 : slot + 2;
      slots[slot] = old[from] as number;
      slots[slot + 1] = old[from + 1] as number;
    }
    this.#parts[part] = slots;
    this.bytes += slots.byteLength - (old === NO_SLOTS ? -ARRAY_BYTES : old.byteLength);
  }

  /** The first chunk starts small and doubles, since most registers are small. */
  #chunkWithRoom(number: number): Int32Array {
    const old = this.#chunks[number >>> CHUNK_BITS] ?? NO_SLOTS;
    if ((number & (CHUNK_SIZE - 1)) * 3 < old.length) return old;
    const chunk = new Int32Array(Math.min(CHUNK_SIZE, Math.max(4, number * 2, this.expected)) * 3);
    chunk.set(old);
    this.#chunks[number >>> CHUNK_BITS] = chunk;
    this.bytes += chunk.byteLength - old.byteLength;
    return chunk;
  }
}

/** Slots are in the order of their first words, so a part is copied to a larger one from front to back. */
function homeOf(first: number, slots: Int32Array): number {
  return (((first >>> 0) * 2 ** -32 * (slots.length >>> 1)) >>> 0) * 2;
}

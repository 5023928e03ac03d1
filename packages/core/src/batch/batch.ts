import { type TextBytes, textBytes } from "../runtime.js";
import { viewOf } from "./bytes.js";

/** Which of an ID's two words in memory holds its low bits. */
const LOW = new Int32Array(BigInt64Array.of(1n).buffer).indexOf(1);
const HIGH = 1 - LOW;
/** A hash has 128 bits. */
export const HASH_WORDS = 4;
const NO_HASHES = new Int32Array(0);
const NO_FLAGS = new Uint8Array(0);

/**
 * Values with their IDs, and no string, object or `bigint` for any of them. The value `i` is the UTF-8 from
 * `starts[i]` to `ends[i]`. An empty one stands for no value, and the ID 0 for no ID.
 */
export class Batch {
  readonly length: number;
  readonly bytes: TextBytes;
  readonly view: DataView;
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  readonly ids: BigInt64Array;
  /** Each value's key in the database, most significant word first. Empty until the server has hashed them. */
  hashes: Int32Array = NO_HASHES;
  /** 1 for each value that was given its ID just now, at one of its places. Empty until there is one. */
  created: Uint8Array = NO_FLAGS;
  readonly #idWords: Int32Array;

  constructor(
    bytes: Uint8Array,
    starts: Uint32Array,
    ends: Uint32Array,
    ids: BigInt64Array = new BigInt64Array(starts.length),
  ) {
    this.length = starts.length;
    this.bytes = textBytes(bytes);
    this.view = viewOf(bytes);
    this.starts = starts;
    this.ends = ends;
    this.ids = ids;
    this.#idWords = new Int32Array(ids.buffer, ids.byteOffset, ids.length * 2);
  }

  /** IDs that have no values yet. */
  static ofIds(ids: BigInt64Array): Batch {
    const zeros = new Uint32Array(ids.length);
    return new Batch(new Uint8Array(0), zeros, zeros, ids);
  }

  start(i: number): number {
    return this.starts[i] as number;
  }

  end(i: number): number {
    return this.ends[i] as number;
  }

  size(i: number): number {
    return this.end(i) - this.start(i);
  }

  /** The bytes of all values. */
  get totalSize(): number {
    let total = 0;
    for (let i = 0; i < this.length; i++) total += this.size(i);
    return total;
  }

  text(i: number): string {
    // UTF-8 is the default, and naming it has Node look it up each time.
    return this.bytes.toString(undefined, this.start(i), this.end(i));
  }

  texts(): string[] {
    return Array.from(this.starts, (_, i) => this.text(i));
  }

  /** The high 32 bits of an ID, with its sign. */
  idHigh(i: number): number {
    return this.#idWords[i * 2 + HIGH] as number;
  }

  /** The low 32 bits of an ID, as a signed number. */
  idLow(i: number): number {
    return this.#idWords[i * 2 + LOW] as number;
  }

  hasId(i: number): boolean {
    return (this.idHigh(i) | this.idLow(i)) !== 0;
  }

  setId(i: number, high: number, low: number): void {
    this.#idWords[i * 2 + HIGH] = high;
    this.#idWords[i * 2 + LOW] = low;
  }

  copyId(i: number, from: Batch, j: number): void {
    this.setId(i, from.idHigh(j), from.idLow(j));
  }

  /** Below, at or above 0, as the ID `i` is to the ID `j` of `other`. */
  compareIds(i: number, other: Batch, j: number): number {
    return this.idHigh(i) - other.idHigh(j) || (this.idLow(i) >>> 0) - (other.idLow(j) >>> 0);
  }

  /** The places of the values that have no ID. */
  unanswered(): Uint32Array {
    const places = new Uint32Array(this.length);
    let count = 0;
    for (let i = 0; i < this.length; i++) if (!this.hasId(i) && this.size(i) > 0) places[count++] = i;
    return places.subarray(0, count);
  }

  /** A run of the values. It shares all its memory, so an ID that it gets is this batch's too. */
  slice(from: number, to: number): Batch {
    if (to - from === this.length) return this;
    const part = new Batch(
      this.bytes,
      this.starts.subarray(from, to),
      this.ends.subarray(from, to),
      this.ids.subarray(from, to),
    );
    part.hashes = this.hashes.subarray(from * HASH_WORDS, to * HASH_WORDS);
    part.created = this.created.subarray(from, to);
    return part;
  }

  /** The values at these places, with their hashes and no IDs. {@link takeIds} is the way back. */
  pick(places: Uint32Array): Batch {
    const part = new Batch(this.bytes, new Uint32Array(places.length), new Uint32Array(places.length));
    const hashed = this.hashes.length > 0;
    if (hashed) part.hashes = new Int32Array(places.length * HASH_WORDS);
    for (let i = 0; i < places.length; i++) {
      const place = places[i] as number;
      part.starts[i] = this.start(place);
      part.ends[i] = this.end(place);
      for (let word = 0; hashed && word < HASH_WORDS; word++)
        part.hashes[i * HASH_WORDS + word] = this.hashes[place * HASH_WORDS + word] as number;
    }
    return part;
  }

  takeIds(part: Batch, places: Uint32Array): void {
    for (let i = 0; i < places.length; i++) this.copyId(places[i] as number, part, i);
    for (let i = 0; i < part.created.length; i++) if (part.created[i]) this.markCreated(places[i] as number);
  }

  /** {@link takeIds} for the answer to a run of the values. */
  takeRun(part: Batch, from: number): void {
    this.ids.set(part.ids, from);
    for (let i = 0; i < part.created.length; i++) if (part.created[i]) this.markCreated(from + i);
  }

  markCreated(i: number): void {
    if (this.created.length === 0) this.created = new Uint8Array(this.length);
    this.created[i] = 1;
  }
}

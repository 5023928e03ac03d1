import { TTLCache } from "@isaacs/ttlcache";
import { Batch } from "../batch/batch.js";
import { viewOf } from "../batch/bytes.js";
import { textBytes } from "../runtime.js";
import { cellBytesFor } from "./key-cells.js";
import { KeyTable } from "./key-table.js";
import { Policy, type PolicyName } from "./policy.js";

export interface CacheOptions {
  /** The most entries to keep; 0 turns the cache off. */
  readonly maxEntries: number;
  /** The most memory that the entries may take. */
  readonly maxBytes: number;
  /** `tinylfu` unless given. */
  readonly policy?: PolicyName;
  /** How long an entry lives after it was set; for ever unless given. */
  readonly ttlMs?: number;
}

export interface CacheStats {
  hits: number;
  misses: number;
  evictions: number;
  entries: number;
  bytes: number;
}

/** What an entry takes beside its key: its part of each array. */
const ENTRY_BYTES = 64;
/** Entries that are offered in such numbers would soon push each other out of the window. */
const BULK = 1000;
/** How many keys of a batch have their memory fetched together. */
const AHEAD = 128;

/**
 * Remembers the IDs of values, within a bound on entries and one on bytes. Registers share one cache, and
 * so its bounds; each keeps its keys in a space of its own.
 */
export class IdCache {
  readonly #options: CacheOptions;
  readonly #keys: KeyTable;
  readonly #policy: Policy;
  readonly #expiry: TTLCache<number, true> | undefined;
  /** By slot. */
  readonly #ids: Batch;
  /** No entry weighs less than this, so the one bound on weight holds the bound on entries too. */
  readonly #leastWeight: number;
  readonly #stats: CacheStats = { hits: 0, misses: 0, evictions: 0, entries: 0, bytes: 0 };
  /** Nothing reads this. Writing it keeps the compiler from dropping the reads of {@link #readAhead}. */
  readonly #peeked = new Int32Array(1);
  #spaces = 0;
  /** Room for the key of {@link get}. */
  #text = textBytes(new Uint8Array(1024));
  #textView = viewOf(this.#text);

  /** The seed of the hash is random, so that nobody can choose keys that collide. */
  constructor(options: CacheOptions, seed: number = Math.random() * 2 ** 32) {
    const entries = Math.min(options.maxEntries, Math.floor(options.maxBytes / bytesFor(1)));
    this.#options = { ...options, maxEntries: entries };
    this.#leastWeight = Math.floor(options.maxBytes / Math.max(1, entries));
    // One slot more, for the newcomer while the policy decides who goes.
    const slots = entries + 1;
    this.#keys = new KeyTable(slots, seed | 0);
    this.#ids = Batch.ofIds(new BigInt64Array(slots + 1));
    this.#policy = new Policy(
      options.policy ?? "tinylfu",
      slots,
      entries * this.#leastWeight,
      this.#keys,
      (slot) => {
        this.#stats.evictions++;
        if (this.#expiry) this.#expiry.delete(slot);
        else this.#remove(slot);
      },
    );
    if (options.ttlMs) {
      this.#expiry = new TTLCache({
        ttl: options.ttlMs,
        checkAgeOnHas: true,
        dispose: (_, slot) => this.#remove(slot),
      });
    }
  }

  get stats(): CacheStats & Pick<CacheOptions, "maxEntries" | "maxBytes"> {
    return { ...this.#stats, maxEntries: this.#options.maxEntries, maxBytes: this.#options.maxBytes };
  }

  /** A space that no key is in yet. Leaving a space is how its user empties it; the entries age out. */
  newSpace(): number {
    return ++this.#spaces;
  }

  /** The ID of one well-formed text, or 0. */
  get(space: number, text: string): bigint {
    if (text.length * 3 > this.#text.length) {
      this.#text = textBytes(new Uint8Array(text.length * 3));
      this.#textView = viewOf(this.#text);
    }
    const size = this.#text.write(text);
    const hash = this.#keys.hash(this.#textView, 0, size);
    const slot = this.#keys.find(hash, space, this.#textView, 0, size);
    this.#policy.count(hash);
    if (slot !== 0 && this.#hit(slot)) return this.#ids.ids[slot] as bigint;
    this.#stats.misses++;
    return 0n;
  }

  /** Gives each value of a batch the ID that the cache has, or 0. It returns their hashes, for {@link keep}. */
  lookup(space: number, batch: Batch): Int32Array {
    const hashes = new Int32Array(batch.length);
    if (this.#options.maxEntries === 0) {
      batch.ids.fill(0n);
      this.#stats.misses += batch.unanswered().length;
      return hashes;
    }
    this.#hashAll(batch, hashes);
    for (let from = 0; from < batch.length; from += AHEAD) {
      const to = Math.min(batch.length, from + AHEAD);
      this.#readAhead(space, hashes, from, to);
      this.#findAll(space, batch, hashes, from, to);
    }
    return hashes;
  }

  /**
   * Offers the entries at these places. A key's ID never changes within a space, so a key that is there stays as it
   * is. Of many entries, only those get in that are asked for more often than what they would push out.
   */
  keep(space: number, batch: Batch, places: Uint32Array, hashes: Int32Array): void {
    const capacity = this.#options.maxEntries * this.#leastWeight;
    if (capacity === 0) return;
    const isBulk = places.length >= BULK;
    for (let n = 0; n < places.length; n++) {
      const i = places[n] as number;
      const hash = hashes[i] as number;
      const size = batch.size(i);
      const bytes = bytesFor(size);
      const weight = Math.max(bytes, this.#leastWeight);
      if (!batch.hasId(i) || batch.idHigh(i) < 0 || bytes > capacity) continue;
      if (isBulk && !this.#policy.favours(hash, weight)) continue;
      if (this.#keys.find(hash, space, batch.view, batch.start(i), size) !== 0) continue;
      const slot = this.#keys.add(hash, space, batch.view, batch.start(i), size);
      this.#ids.copyId(slot, batch, i);
      this.#stats.entries++;
      this.#stats.bytes += bytes;
      this.#expiry?.set(slot, true);
      this.#policy.add(slot, weight);
    }
  }

  #hashAll(batch: Batch, hashes: Int32Array): void {
    for (let i = 0; i < batch.length; i++)
      hashes[i] = this.#keys.hash(batch.view, batch.start(i), batch.size(i));
  }

  /**
   * A look-up spends most of its time waiting for memory. In a loop as short as this one, the processor waits for that
   * of many keys at once.
   */
  #readAhead(space: number, hashes: Int32Array, from: number, to: number): void {
    let read = 0;
    for (let i = from; i < to; i++)
      read ^= this.#policy.peek(hashes[i] as number) ^ this.#keys.peek(hashes[i] as number, space);
    this.#peeked[0] = read;
  }

  #findAll(space: number, batch: Batch, hashes: Int32Array, from: number, to: number): void {
    for (let i = from; i < to; i++) {
      const size = batch.size(i);
      if (size === 0) continue;
      this.#policy.count(hashes[i] as number);
      const slot = this.#keys.find(hashes[i] as number, space, batch.view, batch.start(i), size);
      if (slot !== 0 && this.#hit(slot)) batch.copyId(i, this.#ids, slot);
      else {
        batch.setId(i, 0, 0);
        this.#stats.misses++;
      }
    }
  }

  /** Notes a read of a slot, unless its entry has expired. */
  #hit(slot: number): boolean {
    if (this.#expiry?.has(slot) === false) return false;
    this.#policy.touch(slot);
    this.#stats.hits++;
    return true;
  }

  #remove(slot: number): void {
    this.#stats.entries--;
    this.#stats.bytes -= bytesFor(this.#keys.sizeOf(slot));
    this.#policy.remove(slot);
    this.#keys.remove(slot);
  }
}

function bytesFor(keySize: number): number {
  return ENTRY_BYTES + cellBytesFor(keySize);
}

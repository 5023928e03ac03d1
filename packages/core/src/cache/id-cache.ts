import { TTLCache } from "@isaacs/ttlcache";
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

/** What an entry takes beside its key's characters: string headers, and its part of each array. */
const ENTRY_BYTES = 128;

/**
 * Remembers the IDs of values, within a bound on entries and one on bytes. Registers share one cache, and
 * so its bounds; each keeps its keys in a space of its own.
 */
export class IdCache {
  readonly #options: CacheOptions;
  readonly #keys: KeyTable;
  readonly #policy: Policy;
  readonly #expiry: TTLCache<number, true> | undefined;
  readonly #ids: BigInt64Array;
  readonly #bytes: Uint32Array;
  /** No entry weighs less than this, so the one bound on weight holds the bound on entries too. */
  readonly #leastWeight: number;
  readonly #stats: CacheStats = { hits: 0, misses: 0, evictions: 0, entries: 0, bytes: 0 };
  #spaces = 0;

  /** The seed of the hash is random, so that nobody can choose keys that collide. */
  constructor(options: CacheOptions, seed: number = Math.random() * 2 ** 32) {
    const entries = Math.min(options.maxEntries, Math.floor(options.maxBytes / ENTRY_BYTES));
    this.#options = { ...options, maxEntries: entries };
    this.#leastWeight = Math.floor(options.maxBytes / Math.max(1, entries));
    // One slot more, for the newcomer while the policy decides who goes.
    const slots = entries + 1;
    this.#keys = new KeyTable(slots, seed | 0);
    this.#ids = new BigInt64Array(slots + 1);
    this.#bytes = new Uint32Array(slots + 1);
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

  /** For a caller that will both get and set a key. */
  hash(key: string): number {
    return this.#options.maxEntries > 0 ? this.#keys.hash(key) : 0;
  }

  /** The key's ID, or 0. */
  get(space: number, key: string, hash: number = this.hash(key)): bigint {
    let slot = this.#keys.find(hash, space, key);
    if (slot !== 0 && this.#expiry?.has(slot) === false) slot = 0;
    this.#policy.read(hash, slot);
    if (slot === 0) {
      this.#stats.misses++;
      return 0n;
    }
    this.#stats.hits++;
    return this.#ids[slot] as bigint;
  }

  /**
   * Offers an entry. A key's ID never changes within a space, so a key that is there stays as it is.
   * One of a `bulk` of entries must earn its place at once: the others would soon push it out of the window.
   */
  set(space: number, key: string, id: bigint, bulk = false, hash: number = this.hash(key)): void {
    // V8 may hold any string at two bytes a character.
    const bytes = ENTRY_BYTES + key.length * 2;
    if (bytes > this.#options.maxEntries * this.#leastWeight) return;
    const weight = Math.max(bytes, this.#leastWeight);
    if ((bulk && !this.#policy.favours(hash, weight)) || this.#keys.find(hash, space, key) !== 0) return;
    const slot = this.#keys.add(hash, space, key);
    this.#ids[slot] = id;
    this.#bytes[slot] = bytes;
    this.#stats.entries++;
    this.#stats.bytes += bytes;
    this.#expiry?.set(slot, true);
    this.#policy.add(slot, weight);
  }

  #remove(slot: number): void {
    this.#policy.remove(slot);
    this.#keys.remove(slot);
    this.#stats.entries--;
    this.#stats.bytes -= this.#bytes[slot] as number;
  }
}

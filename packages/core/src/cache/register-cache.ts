import type { IdCache } from "./id-cache.js";

/** IDs, and the identity of the ID space that they belong to. */
export interface Identified {
  readonly identity: string;
  /** Changes where IDs may have been lost, though the identity stays. */
  readonly generation?: string;
  readonly ids: readonly bigint[];
}

const BULK = 1000;

/** One register's part of a cache. It empties itself when the register's identity changes. */
export class RegisterCache {
  readonly #cache: IdCache;
  #space: number;
  #identity = "";
  #generation = "";

  constructor(cache: IdCache) {
    this.#cache = cache;
    this.#space = cache.newSpace();
  }

  /** The value's ID, or 0. */
  get(value: string): bigint {
    return this.#cache.get(this.#space, value);
  }

  /** Changes each time that the cache empties. */
  get space(): number {
    return this.#space;
  }

  /** Takes note of what an answer carried. */
  observe(identity: string, generation: string = this.#generation): void {
    if (identity === "" || (identity === this.#identity && generation === this.#generation)) return;
    this.#identity = identity;
    this.#generation = generation;
    this.clear();
  }

  clear(): void {
    this.#space = this.#cache.newSpace();
  }

  #keep(
    values: readonly string[],
    hashes: readonly number[],
    { identity, generation, ids }: Identified,
  ): void {
    this.observe(identity, generation);
    for (let i = 0; i < values.length; i++) {
      const id = ids[i] as bigint;
      if (id > 0n) this.#cache.set(this.#space, values[i] as string, id, values.length >= BULK, hashes[i]);
    }
  }

  /**
   * The ID of each value: from the cache, else from `fetch`, which is also told where its values stand in
   * `values`. An `undefined` value gets 0. The result never mixes the IDs of two identities.
   */
  async through(
    values: readonly (string | undefined)[],
    fetch: (missing: string[], places: number[]) => Promise<Identified>,
  ): Promise<{ identity: string; ids: bigint[] }> {
    for (;;) {
      const identity = this.#identity;
      const space = this.#space;
      const ids: bigint[] = [];
      const missing: string[] = [];
      const places: number[] = [];
      const hashes: number[] = [];
      let hit = false;
      for (const value of values) {
        const hash = value === undefined ? 0 : this.#cache.hash(value);
        const id = value === undefined ? 0n : this.#cache.get(this.#space, value, hash);
        if (id !== 0n) {
          hit = true;
        } else if (value !== undefined) {
          missing.push(value);
          hashes.push(hash);
          places.push(ids.length);
        }
        ids.push(id);
      }
      if (missing.length === 0) return { identity, ids };

      const answer = await fetch(missing, places);
      // An answer with no ID in it may have no identity either.
      if (answer.identity === "") return { identity, ids };
      // The identity changed meanwhile, and this may be a late answer from before.
      if (this.#identity !== identity && this.#identity !== answer.identity) continue;
      this.#keep(missing, hashes, answer);
      if (hit && this.#space !== space) continue;
      for (let i = 0; i < places.length; i++) ids[places[i] as number] = answer.ids[i] as bigint;
      return { identity: answer.identity, ids };
    }
  }
}

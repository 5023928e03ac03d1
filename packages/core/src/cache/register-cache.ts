import type { Batch } from "../batch/batch.js";
import type { IdCache } from "./id-cache.js";

/** The ID space that some IDs belong to. */
export interface Identified {
  readonly identity: string;
  /** Changes where IDs may have been lost, though the identity stays. */
  readonly generation?: string;
}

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
    this.clear();
    this.#identity = identity;
    this.#generation = generation;
  }

  /** Forgets the identity too, so that no answer that is under way passes for a current one. */
  clear(): void {
    this.#identity = "";
    this.#space = this.#cache.newSpace();
  }

  /**
   * Gives each value of a batch its ID: from the cache, else by `fetch`, which is also told where its values stand in
   * the batch. It returns the identity of the IDs, and never mixes those of two.
   */
  async through(
    batch: Batch,
    fetch: (missing: Batch, places: Uint32Array) => Promise<Identified>,
  ): Promise<string> {
    for (let again = false; ; again = true) {
      const identity = this.#identity;
      const space = this.#space;
      const hashes = this.#cache.lookup(space, batch);
      // Servers that disagree, as during an upgrade, would else void each other's hits for ever.
      if (again) batch.ids.fill(0n);
      const places = batch.unanswered();
      if (places.length === 0) return identity;
      const hit = places.length < batch.length && batch.ids.some(Boolean);

      const missing = batch.pick(places);
      const answer = await fetch(missing, places);
      // If the cache has emptied meanwhile, its hits are void, and this may be a late answer from before.
      const mayBeLate = this.#space !== space;
      if (mayBeLate && hit) continue;
      // An answer with no ID in it may have no identity either.
      if (answer.identity === "") return identity;
      if (mayBeLate && this.#identity !== answer.identity) continue;
      batch.takeIds(missing, places);
      if (!mayBeLate || this.#generation === (answer.generation ?? this.#generation)) {
        this.observe(answer.identity, answer.generation);
        this.#cache.keep(this.#space, batch, places, hashes);
      }
      if (!hit || this.#space === space) return answer.identity;
    }
  }
}

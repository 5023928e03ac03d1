import { type CacheOptions, type CacheStats, IdCache, RegisterCache } from "@idem/core";

/** The one cache of a client, of which each register has a part. */
export class ClientCache {
  readonly #all: IdCache;
  readonly #parts = new Map<string, CachePart>();

  constructor(options: CacheOptions) {
    this.#all = new IdCache(options);
  }

  partFor(register: string): RegisterCache {
    const part = this.#parts.get(register) ?? new CachePart(this.#all);
    this.#parts.set(register, part);
    return part;
  }

  stats(): CacheStats {
    const { maxEntries, maxBytes, ...stats } = this.#all.stats;
    for (const part of this.#parts.values()) stats.misses -= part.earlyMisses;
    return stats;
  }
}

/** A single value that is missed is looked for again with its batch, and must count once. */
class CachePart extends RegisterCache {
  earlyMisses = 0;

  override get(value: string): bigint {
    const id = super.get(value);
    if (id === 0n) this.earlyMisses++;
    return id;
  }
}

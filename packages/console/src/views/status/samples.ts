import type { Stats } from "@idem/client";

/** What happened between two snapshots. A figure is missing where there is nothing to tell it by. */
export interface Sample {
  /** In milliseconds. */
  readonly time: number;
  /** Values a second. */
  readonly registered?: number;
  readonly created?: number;
  readonly hitRate?: number;
  readonly active?: number;
  readonly waiting?: number;
}

export interface Snapshot {
  readonly time: number;
  readonly stats: Stats;
}

export function sampleOf(before: Snapshot | undefined, { time, stats }: Snapshot): Sample {
  const { active, waiting } = stats.pool;
  /** A counter falls when the server starts again, or a register is dropped. */
  const rise = (count: (of: Stats) => number): number | undefined =>
    before && count(stats) >= count(before.stats) ? count(stats) - count(before.stats) : undefined;
  const rate = (counter: "valuesRegistered" | "valuesCreated"): number | undefined => {
    const values = rise(({ registers }) => registers.reduce((sum, register) => sum + register[counter], 0));
    return before && values !== undefined ? (values * 1000) / (time - before.time) : undefined;
  };
  const hits = rise(({ cache }) => cache.hits);
  const misses = rise(({ cache }) => cache.misses);
  const hitRate =
    hits !== undefined && misses !== undefined && hits + misses > 0 ? hits / (hits + misses) : undefined;
  return {
    time,
    registered: rate("valuesRegistered"),
    created: rate("valuesCreated"),
    hitRate,
    active,
    waiting,
  };
}

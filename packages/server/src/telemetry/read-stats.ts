import type { Stats } from "@idem/client";
import { type Contexts, listContexts } from "@idem/client/internal";
import type { Engine } from "../registers/register.js";
import type { Registers } from "../registers/registers.js";

export async function readStats(
  { database, cache }: Engine,
  registers: Registers,
  contexts: Contexts,
  exact: boolean,
  signal?: AbortSignal,
): Promise<Stats> {
  const up = exact || (await database.isUp());
  const stored = {
    registers: await registers.stats(up, exact, signal),
    contexts: up ? await listContexts(contexts) : [],
  };
  const { hits, misses } = cache.stats;
  return { ...stored, cache: { ...cache.stats, hitRate: hits / (hits + misses || 1) }, pool: database.stats };
}

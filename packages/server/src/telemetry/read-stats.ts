import type { Stats } from "@idem/client";
import { type Contexts, listContexts } from "@idem/client/internal";
import { explainDatabaseError } from "../postgres/errors.js";
import type { Engine } from "../registers/register.js";
import type { Registers } from "../registers/registers.js";

export async function readStats(
  { database, cache }: Engine,
  registers: Registers,
  contexts: Contexts,
  exact: boolean,
  signal?: AbortSignal,
): Promise<Stats> {
  const read = async (up: boolean): Promise<Pick<Stats, "registers" | "contexts">> => ({
    registers: await registers.stats(up, exact, signal),
    contexts: up ? await listContexts(contexts) : [],
  });
  const stored = await read(exact || (await database.isUp())).catch((error) => {
    if (exact || !explainDatabaseError(error)) throw error;
    return read(false);
  });
  const { hits, misses } = cache.stats;
  return { ...stored, cache: { ...cache.stats, hitRate: hits / (hits + misses || 1) }, pool: database.stats };
}

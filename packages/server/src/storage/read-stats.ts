import type { Stats } from "@idem/api";
import { type Contexts, listContexts } from "@idem/service";
import { explainDatabaseError } from "../postgres/errors/explain.js";
import type { Siblings } from "../siblings/siblings.js";
import type { Engine } from "./registers/engine.js";
import type { RegisterDirectory } from "./registers/register-directory.js";

/** Makes the function that gives one snapshot of the whole server. */
export function statsReader(
  { database, cache, indexes }: Engine,
  registers: RegisterDirectory,
  contexts: Contexts,
  siblings: Siblings,
): (exact: boolean, signal?: AbortSignal) => Promise<Stats> {
  const read = async (fromDatabase: boolean, exact = false, signal?: AbortSignal): Promise<Stats> => ({
    registers: await registers.stats(fromDatabase, exact, signal),
    contexts: fromDatabase ? await listContexts(contexts) : [],
    cache: { ...cache.stats, hitRate: 0 },
    indexes: { bytes: indexes.bytes, maxBytes: indexes.maxBytes },
    pool: database.stats,
    readOnly: database.readOnly,
  });
  siblings.answers.counters = () => read(false);

  return async (exact, signal) => {
    const own = await read(exact || (await database.isUp()), exact, signal).catch((error) => {
      if (exact || !explainDatabaseError(error)) throw error;
      return read(false);
    });
    const all = [own, ...(await siblings.ask("counters"))];
    const byRegister = new Map<string, Stats["registers"][number][]>();
    for (const register of all.flatMap((stats) => stats.registers)) {
      const key = `${register.kind}/${register.name}`;
      byRegister.set(key, [...(byRegister.get(key) ?? []), register]);
    }
    const cached = sum(all.map((stats) => stats.cache));
    return {
      registers: [...byRegister.values()].map(sum),
      cache: { ...cached, hitRate: cached.hits / (cached.hits + cached.misses || 1) },
      indexes: sum(all.map((stats) => stats.indexes)),
      pool: sum(all.map((stats) => stats.pool)),
      contexts: own.contexts,
      readOnly: own.readOnly,
    };
  };
}

/** Adds up the numbers under each key, and keeps the rest. */
function sum<Figures extends object>(parts: Figures[]): Figures {
  const total: Record<string, unknown> = {};
  for (const [key, value] of parts.flatMap((part) => Object.entries(part)))
    total[key] = typeof value === "number" ? value + Number(total[key] ?? 0) : value;
  return total as Figures;
}

import type { Stats } from "@idem/api";
import { toSnakeCase } from "@idem/api";
import type { Attributes, Meter } from "@opentelemetry/api";
import { NEAR_LIMIT } from "../blocks/indexes.js";

/** For each part of the snapshot, the figures that only grow, and the others. */
const figures = {
  register: {
    counters: ["singleCalls", "batchCalls", "valuesRegistered", "valuesCreated", "skips"],
    gauges: ["rows", "bytes", "indexBytes", "indexBacklog"],
  },
  cache: {
    counters: ["hits", "misses", "evictions"],
    gauges: ["hitRate", "entries", "bytes", "maxEntries", "maxBytes"],
  },
  pool: {
    counters: ["closed", "queries", "errors", "retries"],
    gauges: ["size", "maxSize", "active", "idle", "waiting"],
  },
  indexes: { counters: [], gauges: ["bytes", "maxBytes", "nearLimit"] },
  database: { counters: [], gauges: ["readOnly"] },
  context: { counters: [], gauges: ["prefixes"] },
};

/** Makes a metric of each figure: `cache.hitRate` is `idem.cache.hit_rate`. */
export function observeStats(meter: Meter, read: () => Promise<Stats>): void {
  const instruments = Object.entries(figures).flatMap(([part, { counters, gauges }]) => {
    const nameOf = (figure: string): string => `idem.${part}.${toSnakeCase(figure)}`;
    const options = (figure: string): object => ({
      description: `${figure} of the ${part}, as GetStats gives it`,
    });
    return [
      ...counters.map((figure) => ({
        part,
        figure,
        instrument: meter.createObservableCounter(nameOf(figure), options(figure)),
      })),
      ...gauges.map((figure) => ({
        part,
        figure,
        instrument: meter.createObservableGauge(nameOf(figure), options(figure)),
      })),
    ];
  });
  meter.addBatchObservableCallback(
    async (result) => {
      const { registers, cache, indexes, pool, contexts, readOnly } = await read();
      const sources: Record<string, [object, Attributes][]> = {
        register: registers.map((register) => [register, { register: register.name, kind: register.kind }]),
        cache: [[cache, {}]],
        indexes: [[{ ...indexes, nearLimit: Number(indexes.bytes >= indexes.maxBytes * NEAR_LIMIT) }, {}]],
        pool: [[pool, {}]],
        database: [[{ readOnly: Number(readOnly) }, {}]],
        context: contexts.map((context) => [context, { context: context.name }]),
      };
      for (const { part, figure, instrument } of instruments) {
        for (const [source, labels] of sources[part] ?? []) {
          const value = (source as Record<string, number | undefined>)[figure];
          if (value !== undefined) result.observe(instrument, value, labels);
        }
      }
    },
    instruments.map(({ instrument }) => instrument),
  );
}

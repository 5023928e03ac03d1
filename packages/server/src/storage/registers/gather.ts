import { Coalescer } from "@idem/core";
import { QueryTimeout } from "../../postgres/errors/classify.js";
import type { DatabaseSettings } from "../../process/settings.js";

/** The most that goes to the database in one statement, as `weighValue` counts. */
export const BATCH_WEIGHT = 12_500;
const SMALL_CALL_WEIGHT = 500;

/** Answers each item, in order. */
export type BatchFunction<Item, Result> = (items: readonly Item[], signal: AbortSignal) => Promise<Result[]>;

/**
 * Lets concurrent calls of `run` share one. Small calls and large ones queue apart, so that a bulk load
 * holds up no single value.
 */
export function gather<Item, Result>(
  run: BatchFunction<Item, Result>,
  weighItem: (item: Item) => number,
  { poolSize, queryTimeout }: DatabaseSettings,
): BatchFunction<Item, Result> {
  type Call = { items: readonly Item[]; weight: number };
  const lane = (batches: number): Coalescer<Call, Result[]> =>
    new Coalescer({
      concurrency: batches,
      maxWeight: BATCH_WEIGHT,
      patience: { ms: queryTimeout, error: () => new QueryTimeout() },
      weigh: (call) => call.weight,
      run: async (calls, signal) => {
        const results = await run(([] as Item[]).concat(...calls.map((call) => call.items)), signal);
        let end = 0;
        return calls.map(({ items }) => {
          end += items.length;
          return results.slice(end - items.length, end);
        });
      },
    });
  const small = lane(2);
  const large = lane(Math.ceil(poolSize / 3));
  return (items, signal) => {
    const weight = items.reduce((sum, item) => sum + weighItem(item), 0);
    return (weight <= SMALL_CALL_WEIGHT ? small : large).submit({ items, weight }, signal);
  };
}

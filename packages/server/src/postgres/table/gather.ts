import { type Batch, Coalescer, joinBatches, weigh } from "@idem/core";
import type { DatabaseSettings } from "../../settings/settings.js";
import { QueryTimeout } from "../errors/classify.js";

/** The most that goes to the database in one statement, as `weigh` counts. Sorted, such a batch shares index pages. */
export const BATCH_WEIGHT = 25_000;
const SMALL_CALL_WEIGHT = 500;

/** Gives a batch that answers each row of the one that it takes, in order. It may be the same one. */
export type BatchFunction = (batch: Batch, signal: AbortSignal) => Promise<Batch>;

/**
 * Lets concurrent calls of `run` share one. Small calls and large ones queue apart, so that a bulk load
 * holds up no single value.
 */
export function gather(
  run: BatchFunction,
  { poolSize, queryTimeout }: DatabaseSettings,
  maxWeight = BATCH_WEIGHT,
): BatchFunction {
  const small = lane(run, { concurrency: 2, maxWeight, patienceMs: queryTimeout });
  const large = lane(run, { concurrency: Math.ceil(poolSize / 3), maxWeight, patienceMs: queryTimeout });
  return (batch, signal) =>
    (weigh(batch.length, batch.totalSize) <= SMALL_CALL_WEIGHT ? small : large)(batch, signal);
}

/** One queue of calls of `run`, which are joined. A call that has waited longer than `patienceMs` fails. */
export function lane(
  run: BatchFunction,
  { concurrency, maxWeight, patienceMs }: { concurrency: number; maxWeight: number; patienceMs?: number },
): BatchFunction {
  const calls = new Coalescer<Batch, Batch>({
    concurrency,
    maxWeight,
    patience: patienceMs ? { ms: patienceMs, error: () => new QueryTimeout() } : undefined,
    weigh: (batch) => weigh(batch.length, batch.totalSize),
    run: async (batches, signal) => {
      const answer = await run(joinBatches(batches), signal);
      let end = 0;
      return batches.map(({ length }) => {
        end += length;
        return answer.slice(end - length, end);
      });
    },
  });
  return (batch, signal) => calls.submit(batch, signal);
}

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
  type Call = { batch: Batch; weight: number };
  const lane = (batches: number): Coalescer<Call, Batch> =>
    new Coalescer({
      concurrency: batches,
      maxWeight,
      patience: { ms: queryTimeout, error: () => new QueryTimeout() },
      weigh: (call) => call.weight,
      run: async (calls, signal) => {
        const answer = await run(joinBatches(calls.map(({ batch }) => batch)), signal);
        let end = 0;
        return calls.map(({ batch }) => {
          end += batch.length;
          return answer.slice(end - batch.length, end);
        });
      },
    });
  const small = lane(2);
  const large = lane(Math.ceil(poolSize / 3));
  return (batch, signal) => {
    const weight = weigh(batch.length, batch.totalSize);
    return (weight <= SMALL_CALL_WEIGHT ? small : large).submit({ batch, weight }, signal);
  };
}

import { nextTurn, REQUEST_WEIGHT, weigh } from "@idem/core";
import { checkSource } from "../errors/arguments.js";

/**
 * Encodes values and groups them into batches. A batch that is asked for is handed over
 * as soon as the source pauses, so a slow source is never kept waiting for one to fill.
 */
export async function* toBatches<Value, Item>(
  source: Iterable<Value> | AsyncIterable<Value>,
  encode: (value: Value) => Item,
  weighItem = (item: Item): number => weigh(1, typeof item === "string" ? item.length : 0),
): AsyncGenerator<Item[], void> {
  let batch: Item[] = [];
  let weight = 0;
  let open = true;
  // The filler waits only on a full batch and the taker only on an empty one, so they never both wait.
  let wake = (): void => undefined;
  const sleep = (): Promise<void> =>
    new Promise((resolve) => {
      wake = resolve;
    });

  const addFills = (value: Value): boolean => {
    const encoded = encode(value);
    if (batch.push(encoded) === 1) wake();
    weight += weighItem(encoded);
    return weight >= REQUEST_WEIGHT;
  };
  const fill = async (): Promise<void> => {
    if (Symbol.asyncIterator in checkSource(source)) {
      for await (const value of source) {
        if (open && addFills(value)) await sleep();
        if (!open) break;
      }
    } else {
      for (const value of source as Iterable<Value>) {
        if (addFills(value)) await sleep();
        if (!open) break;
      }
    }
  };
  const close = (): void => {
    open = false;
    wake();
  };

  const filled = fill();
  filled.then(close, close);
  try {
    while (open || batch.length > 0) {
      if (batch.length === 0) {
        await sleep();
        continue;
      }
      await nextTurn();
      const taken = batch;
      batch = [];
      weight = 0;
      wake();
      yield taken;
    }
    await filled;
  } finally {
    close();
  }
}

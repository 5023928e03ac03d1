import { mapInOrder, splitBatch } from "@idem/core";
import type { Counts } from "@idem/service";
import type { BatchFunction } from "../../table/gather.js";
import { BATCH_WEIGHT, gather } from "../../table/gather.js";
import type { Shared, Store } from "../../table/layout.js";
import { hashValues } from "../../table/sha256.js";
import type { RowStore } from "./id-store.js";
import { IdStore } from "./id-store.js";

/** A value's way to a table with a row for each: hashing, gathering with other calls, and the table. */
export function findAndInsert(
  rows: RowStore,
  { hash, settings }: Shared,
  counts: Counts,
): Pick<Store, "find" | "insert"> {
  const store = new IdStore(rows, counts);
  const through = (run: BatchFunction): Store["find"] => {
    const gathered = gather(run, settings);
    return async (values, signal) => {
      const parts = splitBatch(await hashValues(values, hash, signal), BATCH_WEIGHT);
      let done = 0;
      for await (const answer of mapInOrder(parts, 2, (part) => gathered(part, signal))) {
        values.takeRun(answer, done);
        done += answer.length;
      }
    };
  };
  return {
    find: through((values, signal) => store.lookup(values, signal)),
    insert: through((values, signal) => store.register(values, signal)),
  };
}

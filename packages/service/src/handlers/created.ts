import { createContextKey, type HandlerContext } from "@connectrpc/connect";
import type { RegisterKey } from "@idem/api";
import type { Batch } from "@idem/core";

/** How a server learns how many values a request has created. */
export const createdKey = createContextKey<((register: RegisterKey, count: number) => void) | undefined>(
  undefined,
);

export function tellCreated({ values }: HandlerContext, register: RegisterKey, batch: Batch): void {
  const { created } = batch;
  const tell = values.get(createdKey);
  if (!tell || created.length === 0) return;
  // A value may be marked at each of its places. New IDs lie close together, so their low halves tell them apart.
  const marked = new Int32Array(created.length);
  let length = 0;
  for (let i = 0; i < created.length; i++) if (created[i]) marked[length++] = batch.idLow(i);
  const ids = marked.subarray(0, length).sort();
  let count = 0;
  for (let i = 0; i < length; i++) if (i === 0 || ids[i] !== ids[i - 1]) count++;
  if (count > 0) tell(register, count);
}

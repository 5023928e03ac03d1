import type { PackedValues } from "@idem/client";
import { Batch } from "@idem/core";

/** Values that the SDK has given, whose offsets are unsigned, with their IDs. */
export function toEntries({ bytes, starts, ends }: PackedValues, ids: BigInt64Array): Batch {
  return new Batch(bytes, starts as Uint32Array, ends as Uint32Array, ids);
}

/** The values at these places, with their IDs. */
export function pickEntries(entries: Batch, places: readonly number[]): Batch {
  const picked = entries.pick(Uint32Array.from(places));
  for (let i = 0; i < places.length; i++) picked.copyId(i, entries, places[i] as number);
  return picked;
}

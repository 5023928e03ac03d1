import type { Batch } from "@idem/core";

export const MOST_DIGITS = 19;
const ZERO = 0x30;

/** Writes an ID in decimal digits, with no string for a small one, and gives their end. 0, which is no ID, has none. */
export function writeId(out: Buffer, at: number, ids: Batch, i: number): number {
  const id = ids.idLow(i);
  if (ids.idHigh(i) !== 0 || id < 0) return at + out.write(String(ids.ids[i]), at);
  let end = at;
  for (let rest = id; rest > 0; rest = (rest / 10) | 0) end++;
  for (let rest = id, digit = end - 1; digit >= at; rest = (rest / 10) | 0, digit--)
    out[digit] = ZERO + (rest % 10);
  return end;
}

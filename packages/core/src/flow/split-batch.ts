/** A value of this many characters weighs as much as one more value. */
const CHARACTERS_PER_UNIT = 256;

/** One measure for both the number of values in a batch and their size. */
export function weighValue(value: string): number {
  return 1 + value.length / CHARACTERS_PER_UNIT;
}

/** Cuts values into runs of at most `maxWeight`. A heavier value is a run of its own. */
export function* splitBatch(values: readonly string[], maxWeight: number): Generator<string[], void> {
  let start = 0;
  let weight = 0;
  for (let i = 0; i < values.length; i++) {
    const added = weighValue(values[i] as string);
    if (weight + added > maxWeight && i > start) {
      yield values.slice(start, i);
      start = i;
      weight = 0;
    }
    weight += added;
  }
  if (start < values.length) yield values.slice(start);
}

import fc from "fast-check";
import { expect, it } from "vitest";
import { batchOf } from "../batch/batch-builder.js";
import { MOST_NUMBERS, Numbering } from "./numbering.js";

it("numbers keys as a Map would, and starts again when told to", () => {
  const numbering = new Numbering();
  const seen = new Map();
  const key = fc.string({ unit: fc.constantFrom("a", "é", "x".repeat(40)), maxLength: 4 });
  fc.assert(
    fc.property(fc.array(key, { maxLength: 20 }), fc.nat(9), (keys, die) => {
      if (die === 0) {
        numbering.forget();
        seen.clear();
      }
      const first = seen.size + 1;
      const fresh = [...keys.keys()].filter(
        (i) => keys[i] && !seen.has(keys[i]) && seen.set(keys[i], seen.size + 1),
      );
      expect(numbering.add(batchOf(keys), 2)).toEqual({
        first,
        fresh: Uint32Array.from(fresh),
        numbers: Int32Array.from(keys, (text) => seen.get(text) ?? 0),
      });
    }),
    { seed: 1, numRuns: 300 },
  );
});

it("starts again when it is full", () => {
  const numbering = new Numbering();
  numbering.add(batchOf(Array.from({ length: MOST_NUMBERS - 1 }, (_, i) => String(i))), 1);
  expect(numbering.add(batchOf(["5"]), 1).numbers).toEqual(Int32Array.of(6));
  expect(numbering.add(batchOf(["new", "5"]), 1)).toMatchObject({ first: 1, numbers: Int32Array.of(1, 2) });
});

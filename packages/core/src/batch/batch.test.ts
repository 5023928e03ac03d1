import fc from "fast-check";
import { expect, it } from "vitest";
import { batchOf, joinBatches } from "./batch-builder.js";
import { copyBytes, sameBytes, viewOf } from "./bytes.js";
import { splitBatch } from "./split-batch.js";

const text = fc.oneof(
  fc.string(),
  fc.string({ unit: "binary" }),
  fc.constantFrom("\ufeff", "a".repeat(40_000)),
);
const entries = fc.array(fc.tuple(text, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)));
const toBatch = (pairs) =>
  batchOf(
    pairs.map(([value]) => value),
    pairs.map(([, id]) => id),
  );
const toPairs = (batch) => batch.texts().map((value, i) => [value, batch.ids[i]]);

it("keeps values and IDs through joining, splitting and picking", () => {
  fc.assert(
    fc.property(fc.array(entries, { maxLength: 3 }), fc.integer({ min: 1, max: 9 }), (lists, weight) => {
      const all = lists.flat();
      const joined = joinBatches(lists.map(toBatch));
      expect([...splitBatch(joined, weight)].flatMap(toPairs)).toEqual(all);
      const odd = Uint32Array.from(all.keys()).filter((i) => i % 2);
      expect(joined.pick(odd).texts()).toEqual([...odd].map((i) => all[i][0]));
    }),
    { seed: 1 },
  );
});

it("orders IDs as bigints are ordered", () => {
  fc.assert(
    fc.property(fc.bigInt64Array({ minLength: 2, maxLength: 2 }), (ids) => {
      const batch = batchOf(["", ""], ids);
      expect(Math.sign(batch.compareIds(0, batch, 1))).toBe(Math.sign(Number(ids[0] - ids[1])));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

it("copies and compares bytes as a Buffer does", () => {
  fc.assert(
    fc.property(
      fc.uint8Array({ minLength: 3, maxLength: 400, size: "max" }),
      fc.nat(2),
      fc.nat(),
      (source, start, place) => {
        const size = source.length - start;
        const target = new Uint8Array(size + 9).subarray(3);
        expect(copyBytes(viewOf(source), start, source.length, viewOf(target), 1)).toBe(size + 1);
        expect([...target]).toEqual([0, ...source.subarray(start), 0, 0, 0, 0, 0]);
        expect(sameBytes(viewOf(source), start, viewOf(target), 1, size)).toBe(true);
        target[1 + (place % size)] ^= 1;
        expect(sameBytes(viewOf(source), start, viewOf(target), 1, size)).toBe(false);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

import { batchOf } from "@idem/core";
import fc from "fast-check";
import { expect, it } from "vitest";
import { hexOf, seekHash, sortByHash } from "./hash-order.js";

it("finds the distinct values in order of hash, also where hashes collide or start alike", () => {
  const word = fc.constantFrom(0, 1, 8, -1, -(2 ** 31), 2 ** 31 - 1);
  const hashes = fc.array(fc.tuple(word, word, fc.constant(0), word), { minLength: 8, maxLength: 8 });
  fc.assert(
    fc.property(hashes, fc.array(fc.nat(11), { maxLength: 40, size: "max" }), (hashOf, numbers) => {
      const values = numbers.map(String);
      const batch = batchOf(values);
      batch.hashes = Int32Array.from(numbers.flatMap((n) => hashOf[n % 8]));
      const hex = values.map((_, i) => hexOf(batch.hashes, i));
      const firsts = [...new Set(values)].map((value) => values.indexOf(value));

      const { places, ranks } = sortByHash(batch);
      expect([...places]).toEqual(firsts.sort((i, j) => Number(hex[i] > hex[j]) - Number(hex[i] < hex[j])));
      expect([...ranks].map((rank) => values[places[rank]])).toEqual(values);
      const sorted = batch.pick(places).hashes;
      for (const i of values.keys())
        expect(seekHash(sorted, batch.hashes, i)).toBe(firsts.findIndex((j) => hex[j] === hex[i]));
    }),
    { seed: 1, numRuns: 500 },
  );
});

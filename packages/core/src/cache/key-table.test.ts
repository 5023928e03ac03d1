import fc from "fast-check";
import { expect, it } from "vitest";
import { viewOf } from "../batch/bytes.js";
import { KeyTable } from "./key-table.js";

const SLOTS = 8;

it("finds what a Map finds, also when hashes collide and probes wrap around", () => {
  const steps = fc.array(fc.tuple(fc.nat(11), fc.integer({ min: 1, max: 2 })), {
    maxLength: 80,
    size: "max",
  });
  const hashes = fc.array(fc.oneof(fc.integer(), fc.nat(2)), { minLength: 12, maxLength: 12 });
  fc.assert(
    fc.property(steps, hashes, (given, hashOf) => {
      const table = new KeyTable(SLOTS, 1);
      const slots = new Map();
      const keyOf = (n, space) => [hashOf[n], space, viewOf(Uint8Array.of(n, n)), 0, 1 + (n % 2)];
      for (const [n, space] of given) {
        const name = `${n} ${space}`;
        if (slots.has(name)) {
          table.remove(slots.get(name));
          slots.delete(name);
        } else if (slots.size < SLOTS) slots.set(name, table.add(...keyOf(n, space)));
        const all = [...hashOf.keys()].flatMap((n) => [1, 2].map((space) => [n, space]));
        expect(all.map((key) => table.find(...keyOf(...key)))).toEqual(
          all.map((key) => slots.get(key.join(" ")) ?? 0),
        );
        expect(new Set(slots.values()).size).toBe(slots.size);
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});

it("hashes every byte of a key, and none beside it", () => {
  const table = new KeyTable(1, 1);
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 1, maxLength: 40, size: "max" }), (key) => {
      const hash = table.hash(viewOf(key), 0, key.length);
      expect(table.hash(viewOf(Uint8Array.of(7, ...key, 7)), 1, key.length)).toBe(hash);
      for (const [at, byte] of key.entries())
        expect(table.hash(viewOf(key.with(at, byte ^ 1)), 0, key.length)).not.toBe(hash);
    }),
    { seed: 1, numRuns: 300 },
  );
});

import { isUtf8 } from "node:buffer";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Batch } from "./batch.js";
import { findNotUtf8 } from "./find-not-utf8.js";

it("finds what a check of each value finds, also where values cut a character between them", () => {
  const piece = fc.oneof(
    {
      arbitrary: fc.constantFrom("a", "é", "€", "😀", "b".repeat(250)).map((text) => Buffer.from(text)),
      weight: 12,
    },
    fc.uint8Array({ minLength: 1, maxLength: 1 }),
  );
  const cuts = fc.array(fc.tuple(fc.integer({ min: -1, max: 3 }), fc.constantFrom(0, 1, 2, 3, 4, 5, 250)));
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 20, size: "max" }), cuts, (pieces, given) => {
      const bytes = Buffer.concat(pieces);
      const within = (at) => Math.max(0, Math.min(bytes.length, at));
      const [starts, ends] = [new Uint32Array(given.length), new Uint32Array(given.length)];
      for (const [i, [gap, size]] of given.entries()) {
        starts[i] = within((ends[i - 1] ?? 0) + gap);
        ends[i] = within(starts[i] + size);
      }
      const expected = [...given.keys()].filter((i) => !isUtf8(bytes.subarray(starts[i], ends[i])));
      expect(findNotUtf8(new Batch(bytes, starts, ends))).toEqual(expected);
    }),
    { seed: 1, numRuns: 10_000 },
  );
});

import { batchOf } from "@idem/core";
import fc from "fast-check";
import { expect, it } from "vitest";
import { entryLine } from "./entry-lines.js";
import { pageLines } from "./page-lines.js";

it("writes a page as entryLine writes each entry", () => {
  const unit = fc.constantFrom(...'aaaa1:/"=+@-\\ \t\n\u007f\u0085é\u00a0');
  const entry = fc.tuple(fc.bigInt(1n, 2n ** 63n - 1n), fc.string({ unit, minLength: 1, maxLength: 4 }));
  const style = { kind: "uri", json: false };
  fc.assert(
    fc.property(fc.array(entry, { maxLength: 3 }), (entries) => {
      const page = batchOf(
        entries.map(([, value]) => value),
        entries.map(([id]) => id),
      );
      const lines = entries.map(([id, value]) => entryLine(id, value, style));
      expect(Buffer.from(pageLines(page, style)).toString()).toBe(lines.join(""));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

import fc from "fast-check";
import { expect, it } from "vitest";
import { packLines, readLineRuns, rowsOf } from "../text/read-lines.js";
import { entryLine } from "./entry-lines.js";
import { packedEntryLines } from "./packed-lines.js";

it("reads and prints lines as bytes just as it does as rows, or leaves them to the rows", async () => {
  const unit = fc.oneof(
    { arbitrary: fc.constantFrom("a:b", "é😀", "\n", "\r\n", "\r"), weight: 20 },
    fc.constantFrom(...' "\x7f\t\x85\xa0\u2028\ufeff'),
  );
  const ids = fc.infiniteStream(fc.oneof(fc.bigInt(0n, 2n ** 63n - 1n), fc.bigInt(0n, 2n ** 32n)));
  let packed = 0;
  await fc.assert(
    fc.asyncProperty(fc.string({ unit, maxLength: 12 }), fc.nat(12), ids, async (text, cut, idSource) => {
      const characters = [...text.matchAll(/\r\n|./gsu)].map(([found]) => found);
      const chunks = [characters.slice(0, cut).join(""), characters.slice(cut).join("")];
      const cells = [];
      for await (const run of readLineRuns({ chunks })) {
        cells.push(...rowsOf(run).map(({ line, cells }) => `${line} ${cells}`));
        const batch = packLines(run);
        if (!batch) continue;
        packed += batch.length;
        batch.ids.set(batch.texts().map(() => idSource.next().value));
        const lines = rowsOf(run)
          .flatMap(({ values }) => values)
          .map((value, i) => entryLine(batch.ids[i] || undefined, value, { kind: "uri", json: false }));
        expect(packedEntryLines(batch).toString()).toBe(lines.join(""));
      }
      const expected = text === "" ? [] : text.replace(/(\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/);
      expect(cells).toEqual(expected.map((cell, i) => `${i + 1} ${cell}`));
    }),
    { seed: 1, numRuns: 2000 },
  );
  expect(packed).toBeGreaterThan(1000);
});

it("leaves a line to the rows for each character of ASCII that they may treat apart", () => {
  const ascii = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
  const left = ascii.filter((character) => !packLines({ text: `a:b${character}c:d`, line: 1, count: 2 }));
  expect(left).toEqual(ascii.filter((character) => /[^!-~\r\n]|[",;|]/.test(character)));
});

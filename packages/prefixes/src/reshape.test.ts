import { expect, it } from "vitest";
import { Converter, chain, movePrefixes, overlay, renamePrefixes, rewriter, splitCurie } from "./index.js";

it("adds by merge, and adds synonyms, but never joins two records", () => {
  const converter = new Converter({ a: "urn:a:", b: "urn:b:" });
  converter.add({ prefix: "A", namespace: "urn:a:" }, { merge: true });
  converter.addSynonyms("A", { namespaceSynonyms: ["urn:alpha:"] });
  expect([converter.size, converter.expand("A:1"), converter.compress("urn:alpha:1")]).toEqual([
    2,
    "urn:a:1",
    "a:1",
  ]);
  const before = [...converter];
  expect(() => converter.add({ prefix: "a", namespace: "urn:b:" }, { merge: true })).toThrow();
  expect(() => converter.addSynonyms("a", { prefixSynonyms: ["b"] })).toThrow();
  expect([...converter]).toEqual(before);
});

it("chains without regard to case, if asked", () => {
  const maps = [{ GO: "urn:go:" }, { go: "urn:other:" }];
  expect(chain(...maps).size).toBe(2);
  expect(chain(...maps, { anyCase: true }).compress("urn:other:1")).toBe("GO:1");
});

it("tells of a mapping that a chain drops", () => {
  const blocked = [];
  chain({ a: "urn:a:", b: "urn:b:" }, { a: "urn:b:" }, { onBlocked: (mapping) => blocked.push(mapping) });
  expect(blocked).toMatchObject([{ prefix: "a", namespace: "urn:b:" }]);
});

it("refuses two renames of one record, and moves a record by its namespace", () => {
  const record = { prefix: "a", namespace: "urn:a:", prefixSynonyms: ["A"] };
  expect(() => renamePrefixes(record, { a: "x", A: "y" })).toThrow('both "x" and "y"');
  expect(movePrefixes(record, { "urn:a:": "urn:new:" }).standardizeUri("urn:a:1")).toBe("urn:new:1");
});

it("gives a prefix of an overlay no second namespace", () => {
  const converter = overlay(
    new Converter({ a: "urn:mine:" }),
    new Converter({ a: "urn:theirs:", b: "urn:b:" }),
  );
  expect([converter.expand("a:1"), converter.compress("urn:theirs:1"), converter.expand("b:1")]).toEqual([
    "urn:mine:1",
    undefined,
    "urn:b:1",
  ]);
});

it("rewrites, blocks and repairs texts", () => {
  const mend = rewriter({
    rewrites: { full: { is_a: "rdfs:subClassOf" }, prefix: { GO_: "GO:" } },
    blocklists: { full: ["n/a"], prefix: ["tmp:"], suffix: [".png"] },
    undouble: true,
  });
  expect(["is_a", "GO_1", "GO:go:GO:1", "a:b:1"].map(mend)).toEqual([
    "rdfs:subClassOf",
    "GO:1",
    "GO:1",
    "a:b:1",
  ]);
  expect(["n/a", "tmp:1", "a:b.png"].map(mend)).toEqual([undefined, undefined, undefined]);
  expect(() => rewriter({ rewrites: { resource_full: { a: { b: "c" } } } })).toThrow("resource_full");
});

it("splits a CURIE with no converter", () => {
  expect([splitCurie("a:b:1"), splitCurie("a")]).toEqual([{ prefix: "a", localId: "b:1" }, undefined]);
});

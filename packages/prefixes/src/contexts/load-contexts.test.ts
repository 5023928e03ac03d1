import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { builtInContexts, Converter, loadContexts, validateCurie } from "../index.js";

it("has each context that the data records a source for", () => {
  const { contexts } = JSON.parse(readFileSync(new URL("../../data/sources.json", import.meta.url), "utf8"));
  expect(Object.keys(contexts)).toEqual(builtInContexts);
  for (const name of builtInContexts) expect(loadContexts([name]).size).toBeGreaterThan(20);
  expect(() => loadContexts(["../obo"])).toThrow("there is no built-in context");
});

it("blocks a later prefix that differs only in case, and says so", () => {
  const blocked = [];
  const oboFirst = loadContexts(["obo", "prefixcc"], { onBlocked: (mapping) => blocked.push(mapping) });
  expect([oboFirst.expand("GEO:1"), oboFirst.expand("geo:1")]).toEqual([
    "http://purl.obolibrary.org/obo/GEO_1",
    undefined,
  ]);
  expect(blocked).toContainEqual({
    context: 1,
    prefix: "geo",
    namespace: "http://www.opengis.net/ont/geosparql#",
  });
  expect(blocked.filter(({ context }) => context === 0)).toEqual([]);
  const oboLast = loadContexts(["prefixcc", "obo"]);
  expect([oboLast.isCurie("geo:1"), oboLast.isCurie("GEO:1")]).toEqual([true, false]);
});

it("takes nothing from the first context, and lends it patterns", () => {
  const mine = new Converter([
    { prefix: "GO", namespace: "http://purl.obolibrary.org/obo/GO_", prefixSynonyms: ["go"] },
    { prefix: "a", namespace: "urn:a:" },
    { prefix: "A", namespace: "urn:A:" },
  ]);
  const merged = loadContexts([mine, "obo"]);
  expect(["go:1", "a:1", "A:1"].map(merged.strict.standardizeCurie)).toEqual(["GO:1", "a:1", "A:1"]);
  expect(validateCurie("GO:ABC", merged)).toBe("pattern_mismatch");
});

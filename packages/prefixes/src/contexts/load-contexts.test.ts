import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import {
  builtInContexts,
  Converter,
  loadContexts,
  namespacesOf,
  prefixesOf,
  toExactCurie,
  toUri,
  validateCurie,
} from "../index.js";

const OBO = "http://purl.obolibrary.org/obo/";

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

const meanings = (converter) =>
  new Map(
    [...converter].map((record) => [
      record.prefix,
      [record.namespace, prefixesOf(record).sort(), namespacesOf(record).sort()].join(" "),
    ]),
  );

it.each(builtInContexts)("takes nothing from %s for an empty context beside it", (name) => {
  const alone = meanings(loadContexts(name));
  expect(meanings(loadContexts([{}, name]))).toEqual(alone);
  expect(meanings(loadContexts([name, {}]))).toEqual(alone);
});

it("lets a context in front take only what it defines", () => {
  const mine = { taxon: "urn:mine:", uberon: `${OBO}UBERON_`, XSD: "urn:xsd:" };
  const merged = loadContexts([mine, "merged"]);
  expect(
    ["taxon:1", "NCBITaxon:1", "UBERON:1", "xsd:a", "xs:a"].map((curie) => merged.expand(curie)),
  ).toEqual([
    "urn:mine:1",
    `${OBO}NCBITaxon_1`,
    `${OBO}UBERON_1`,
    undefined,
    "http://www.w3.org/2001/XMLSchema#a",
  ]);
  expect(merged.compress("http://identifiers.org/UBERON:1")).toBe("uberon:1");
  expect(validateCurie("MESH:nope", merged)).toBe("pattern_mismatch");
});

it("gives a CURIE that prefixmaps loses the ID of its URI, and moves no URI to another ID", () => {
  const merged = loadContexts([{}, "merged"]);
  const synonym = "https://identifiers.org/mesh:D1";
  expect(merged.compress(synonym)).toBe("MESH:D1");
  expect(["MESH:D1", synonym].map((value) => toUri(merged, value, false))).toEqual([
    "http://identifiers.org/mesh/D1",
    synonym,
  ]);
  expect(toExactCurie(merged, "http://identifiers.org/mesh/D1", false)).toBe("MESH:D1");
  expect(toUri(merged, toExactCurie(merged, synonym, false), false)).toBe(synonym);
});

it("reads text that was taken for a URI as that, though its scheme is a prefix that prefixmaps loses", () => {
  const later = [{ prefix: "tel", namespace: "urn:b:" }];
  const merged = loadContexts([[{ prefix: "a", namespace: "urn:a:", namespaceSynonyms: ["urn:b:"] }], later]);
  expect(merged.expand("tel:1")).toBe("urn:a:1");
  expect(toUri(merged, "tel:1", false)).toBe("tel:1");
});

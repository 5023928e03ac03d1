import { inspect } from "node:util";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Converter, chain, movePrefixes, namespace, renamePrefixes, subset } from "./index.js";

const OBO = "http://purl.obolibrary.org/obo/";
const go = { prefix: "GO", namespace: `${OBO}GO_`, prefixSynonyms: ["go"], namespaceSynonyms: ["urn:go:"] };
const make = () => new Converter([{ prefix: "OBO", namespace: OBO }, go]);

it.each([
  ["compress", `${OBO}GO_1`, "GO:1"],
  ["compress", `${OBO}GO`, "OBO:GO"],
  ["compress", "urn:go:", "GO:"],
  ["compress", "urn:go", undefined],
  ["expand", "go:a:b", `${OBO}GO_a:b`],
  ["expand", "[GO:1]", `${OBO}GO_1`],
  ["expand", { prefix: "go", localId: "1" }, `${OBO}GO_1`],
  ["expand", "GO", undefined],
  ["expand", "constructor:1", undefined],
  ["expandAll", "go:1", [`${OBO}GO_1`, "urn:go:1"]],
  ["parse", "urn:go:1", { prefix: "GO", localId: "1" }],
  ["standardizePrefix", "go", "GO"],
  ["standardizeCurie", "go:1", "GO:1"],
  ["standardizeUri", "urn:go:1", `${OBO}GO_1`],
  ["compressOrStandardize", "go:1", "GO:1"],
  ["expandOrStandardize", "urn:go:1", `${OBO}GO_1`],
  ["isCurie", `${OBO}GO_1`, false],
  ["isUri", `${OBO}GO_1`, true],
])("%s of %j is %j", (method, input, output) => {
  expect(make()[method](input)).toEqual(output);
});

it("gives the input back, or throws, where asked to", () => {
  expect(["urn:go:1", "urn:x"].map(make().passthrough.compress)).toEqual(["GO:1", "urn:x"]);
  expect(() => make().strict.expand("X:1")).toThrow('"X:1" is not a CURIE with a known prefix');
});

it("names both records of a conflict, and stays as it was", () => {
  const converter = make();
  expect(() => converter.add({ prefix: "G", namespace: "urn:g:", namespaceSynonyms: ["urn:go:"] })).toThrow(
    /"GO" \(.*\) and "G" \(.*\) both have the namespace "urn:go:"/,
  );
  expect([converter.size, converter.get("G")]).toEqual([2, undefined]);
});

it("takes any name for a prefix", () => {
  const names = ["__proto__", "constructor", "3DMET", "EC NUMBER", ""];
  const converter = new Converter(Object.fromEntries(names.map((name, i) => [name, `urn:a b${i}:`])));
  expect(names.map((name) => converter.compress(converter.expand(`${name}:1`)))).toEqual(
    names.map((name) => `${name}:1`),
  );
});

it("compresses by the longest namespace, as a search of all would, through adds and removes", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", "/"), maxLength: 7 });
  fc.assert(
    fc.property(
      fc.uniqueArray(text.filter(Boolean)),
      fc.array(fc.nat(9)),
      fc.array(text),
      (namespaces, gone, uris) => {
        const converter = new Converter(namespaces.map((namespace, i) => ({ prefix: `p${i}`, namespace })));
        for (const i of gone) converter.remove(`p${i}`);
        const records = [...converter].sort((a, b) => b.namespace.length - a.namespace.length);
        for (const uri of [...uris, ...namespaces]) {
          const best = records.find(({ namespace }) => uri.startsWith(namespace));
          expect(converter.compress(uri)).toBe(best && `${best.prefix}:${uri.slice(best.namespace.length)}`);
        }
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

it("expands a compressed URI to its standard form", () => {
  const converter = make();
  fc.assert(
    fc.property(fc.constantFrom(OBO, `${OBO}GO_`, "urn:go:"), fc.string(), (start, rest) => {
      expect(converter.expand(converter.compress(start + rest))).toBe(converter.standardizeUri(start + rest));
    }),
    { seed: 1 },
  );
});

it("chains, with later spellings as synonyms", () => {
  const later = new Converter({ gene: "urn:go:", OBO: "urn:obo:", x: "urn:x:" });
  const chained = chain(make(), later);
  expect(["gene:1", "urn:obo:1", "x:1"].map(chained.strict.compressOrStandardize)).toEqual([
    "GO:1",
    "OBO:1",
    "x:1",
  ]);
  expect(chain(later, make()).compress(`${OBO}GO_1`)).toBe("gene:1");
});

it("takes a subset, renames and moves, keeping the old forms", () => {
  expect([...subset(make(), ["go", "GO", "unknown"])]).toEqual([go]);
  expect(renamePrefixes(make(), { GO: "gene" }).standardizeCurie("GO:1")).toBe("gene:1");
  expect(renamePrefixes(make(), { GO: "OBO", OBO: "GO" }).expand("GO:1")).toBe(`${OBO}1`);
  expect(() => renamePrefixes(make(), { GO: "OBO" })).toThrow("both have the prefix");
  expect(movePrefixes(make(), { go: "urn:new:" }).standardizeUri(`${OBO}GO_1`)).toBe("urn:new:1");
});

it("makes namespace objects that are harmless to await and print", async () => {
  const ns = namespace("urn:x#");
  expect([ns.integer, ns("then"), ns.name, ns.length, String(ns), `${ns}`]).toEqual(
    ["integer", "then", "name", "length", "", ""].map((term) => `urn:x#${term}`),
  );
  expect([(await ns).a, inspect(ns), JSON.stringify([ns])]).toEqual([
    "urn:x#a",
    "Namespace <urn:x#>",
    '["urn:x#"]',
  ]);
  expect(make().namespace("go")("1")).toBe(`${OBO}GO_1`);
});

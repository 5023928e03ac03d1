import { describe, expect, it } from "vitest";
import { readPrefixes, readXmlScopes, toRdfPrefixes, writePrefixes } from "./formats/index.js";
import * as library from "./index.js";

const { Converter, Discovery, Namer, PrefixError, Scopes } = library;
const { chain, discover, loadContexts, movePrefixes, namespace, renamePrefixes, subset } = library;
const record = { prefix: "a", namespace: "urn:a:" };
const one = () => new Converter([record]);
const pairs = (records) => [...records].map(({ prefix, namespace }) => `${prefix} ${namespace}`);

describe.each([
  ["a converter", one],
  ["records", () => [record]],
  ["one record", () => record],
  ["pairs", () => [["a", "urn:a:"]]],
  ["a Map", () => new Map([["a", "urn:a:"]])],
  ["an iterator", () => [record].values()],
  ["an object", () => ({ a: "urn:a:" })],
])("%s", (_, make) => {
  it("is taken wherever prefixes are", () => {
    const takers = [library.toRecords, (given) => new Converter(given), chain, loadContexts, readPrefixes];
    for (const take of takers) expect(pairs(take(make()))).toEqual(["a urn:a:"]);
    expect(loadContexts([make(), { b: "urn:b:" }]).size).toBe(2);
    expect(pairs(subset(make(), "a"))).toEqual(["a urn:a:"]);
    expect(pairs(renamePrefixes(make(), new Map([["a", "b"]])))).toEqual(["b urn:a:"]);
    expect(pairs(movePrefixes(make(), [["a", "urn:b:"]]))).toEqual(["a urn:b:"]);
    expect(library.validateCurie("a:1", make())).toBe("valid");
    expect(discover("urn:a:/1", { known: make() }).size).toBe(0);
    expect(JSON.parse(writePrefixes(make(), "extended").text)).toEqual([
      { prefix: "a", uri_prefix: "urn:a:" },
    ]);
    expect(toRdfPrefixes(make()).prefixes).toEqual({ a: "urn:a:" });
  });
});

it("tells a record from a map of the prefixes `prefix` and `namespace`", () => {
  expect(new Converter({ prefix: "urn:p:", namespace: "urn:n:" }).size).toBe(2);
});

it("takes one where it takes many, and a list of converters", () => {
  expect([...loadContexts("linked_data")]).toEqual([...loadContexts(new Set(["linked_data"]))]);
  expect(pairs(new Converter(["a", "urn:a:"]))).toEqual(["a urn:a:"]);
  expect(subset({ GO: "urn:go:", G: "urn:g:" }, "GO").expand("GO:1")).toBe("urn:go:1");
  expect(pairs(discover("urn:a::1", { delimiters: "::", skip: /^http/ }))).toEqual(["ns1 urn:a::"]);
  expect(discover(["http://a/1", "http://b/1"], { skip: "http://a" }).size).toBe(1);
  expect(chain([one(), new Converter({ b: "urn:b:" })]).size).toBe(2);
});

it.each([undefined, null])("finds no match for %s, as for an empty cell", (nothing) => {
  const methods = ["get", "remove", "expand", "standardizePrefix", "expandAll"];
  expect(methods.map((name) => one()[name](nothing))).toEqual([
    undefined,
    undefined,
    undefined,
    undefined,
    [],
  ]);
});

it("gives the namespace for no term", () => {
  const xsd = namespace("urn:xsd#");
  expect([xsd(), xsd(undefined), xsd(0), xsd("int")]).toEqual([
    "urn:xsd#",
    "urn:xsd#",
    "urn:xsd#0",
    "urn:xsd#int",
  ]);
});

it("expands a pair, and a local ID that is a number", () => {
  expect(["a:1", ["a", 1], { prefix: "a", localId: 1n }].map(one().strict.expand)).toEqual(
    Array(3).fill("urn:a:1"),
  );
});

it("reads parsed JSON and bytes as it reads their text", () => {
  const documents = [
    { a: ["urn:a:", "urn:b:"] },
    { "urn:a:": "a" },
    { "@context": { a: "urn:a:", name: "urn:a:name" } },
    [{ prefix: "a", uri_prefix: "urn:a:", prefix_synonyms: ["b"] }],
  ];
  for (const document of documents) {
    const bytes = new TextEncoder().encode(`\uFEFF${JSON.stringify(document)}`);
    const expected = [...readPrefixes(JSON.stringify(document))];
    for (const source of [document, bytes, bytes.buffer]) expect([...readPrefixes(source)]).toEqual(expected);
  }
  expect(pairs(readPrefixes({ "urn:a:": "a" }, "reverse"))).toEqual(["a urn:a:"]);
  expect(readXmlScopes(Buffer.from('<r xmlns:a="urn:a"/>')).lookup("a")).toBe("urn:a");
});

it("is not mixed up by a caller who reorders the contexts' names", () => {
  library.builtInContexts.reverse();
  expect(loadContexts("obo").expand("GO:1")).toBe("http://purl.obolibrary.org/obo/GO_1");
  expect(loadContexts("obo").get("foaf")).toBeUndefined();
  library.builtInContexts.reverse();
});

it.each([
  [() => new Converter(Promise.resolve({})), "from prefix to namespace, not a value of type Promise"],
  [
    () => new Converter([{ prefix: "a", uri_prefix: "urn:a:" }]),
    "[prefix, namespace], not { prefix, uri_prefix }",
  ],
  [() => new Converter({ a: 1 }), 'expected the namespace of "a" as a string, not 1'],
  [() => one().add({ prefix: "b", namespace: "urn:b:", pattern: /b/ }), "expected a pattern as a string"],
  [() => one().compress(new URL("urn:a:1")), "expected a URI as a string, not a value of type URL"],
  [() => one().expand({ prefix: "a" }), "expected a CURIE as a string, { prefix, localId } or"],
  [() => loadContexts("obo", "go"), 'expected an object of options, not "go"'],
  [() => loadContexts(["obo", "https://example.org/"]), "there is no built-in context"],
  [() => writePrefixes(one()), "expected one of the formats plain, extended,"],
  [() => readPrefixes("{}", { format: "constructor" }), "expected one of the formats plain, priority,"],
  [() => new Scopes().resolve("a", "attr"), 'expected "element" or "attribute", not "attr"'],
  [() => namespace("urn:a:")(null), "expected a term as a string or a number, not null"],
])("says what it expected: %s", (call, message) => {
  expect(call).toThrow(
    expect.objectContaining({ code: "invalid", message: expect.stringContaining(message) }),
  );
});

it("throws nothing but a PrefixError, and makes no text of `undefined`, whatever it is given", () => {
  const circle = {};
  circle.a = circle;
  const options = ["known", "delimiters", "cutoff", "stem", "skip", "format", "onNote", "onBlocked"];
  const odd = [undefined, null, 1, 1n, true, Symbol(), "", "a", "a:1", "http://a/1", /a/, () => 1, circle];
  const values = [
    ...odd,
    ...[[], [null], [[]], [["a"]], [[1, 2]], {}, Object.create(null), { a: undefined }, { prefix: "a" }],
    ...[one(), record, Promise.resolve(), new Map([[1, 2]]), new Uint8Array(1)],
    ...options.flatMap((name) => [null, 1, "a", [1], {}].map((value) => ({ [name]: value }))),
  ];
  const calls = { readPrefixes, readXmlScopes, toRdfPrefixes, writePrefixes, term: namespace("urn:a:") };
  const names = "chain discover guessNamespace guessPrefix isW3cCurie loadContexts movePrefixes namespace";
  const offered = `${names} renamePrefixes subset toRecords validateCurie`.split(" ");
  for (const [name, call] of Object.entries(library)) if (offered.includes(name)) calls[name] = call;
  for (const Class of [Converter, Discovery, Namer, Scopes]) {
    calls[Class.name] = (...given) => new Class(...given);
    for (const name of Object.getOwnPropertyNames(Class.prototype)) {
      if (name === "constructor" || name === "size") continue;
      calls[`${Class.name}.${name}`] = (...given) =>
        (Class === Converter ? one() : new Class())[name](...given);
    }
  }
  const faults = [];
  for (const [name, call] of Object.entries(calls)) {
    for (const first of values.slice(0, -5 * options.length)) {
      for (const second of values) {
        try {
          if (/undefined|\[object/.test(JSON.stringify(call(first, second)) ?? ""))
            faults.push([name, first, second]);
        } catch (error) {
          if (!(error instanceof PrefixError)) faults.push([name, first, second, error]);
        }
      }
    }
  }
  expect(faults.slice(0, 5)).toEqual([]);
}, 60_000);

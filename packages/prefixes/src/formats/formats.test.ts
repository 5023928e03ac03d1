import fc from "fast-check";
import jsonld from "jsonld";
import { DataFactory, Writer } from "n3";
import { expect, it } from "vitest";
import { Converter, loadContexts, PrefixError } from "../index.js";
import { readPrefixes, toRdfPrefixes, writePrefixes } from "./index.js";
import { inputFormats, outputFormats } from "./names.js";

const pairs = (records) => [...records].map(({ prefix, namespace }) => `${prefix} ${namespace}`).sort();
const spellings = (converter) =>
  [...converter].map((r) => [r.prefix, ...r.prefixSynonyms, r.namespace, ...r.namespaceSynonyms].join(" "));

const samples = [
  ["plain", '{"a":"urn:a:","b":"urn:a:","__proto__":"urn:p:"}', ["a b urn:a:", "__proto__ urn:p:"]],
  ["priority", '{"a":["urn:long:","urn:a:"]}', ["a urn:long: urn:a:"]],
  ["reverse", '{"urn:long:":"a","urn:a:":"a"}', ["a urn:a: urn:long:"]],
  [
    "extended",
    '[{"prefix":"a","uri_prefix":"urn:a:","prefix_synonyms":["b"],"pattern":null}]',
    ["a b urn:a:"],
  ],
  [
    "jsonld",
    `{"@context":["https://example.org/remote",{"@vocab":"urn:v:","id":"@id","a":"urn:old:","name":"urn:a:name"},
      {"a":"urn:a:","b":"urn:a:","GO":"a:GO_","knows":{"@id":"urn:k/"},"p":{"@id":"urn:p","@prefix":true},"z":null}]}`,
    ["a b urn:a:", "GO urn:a:GO_", "p urn:p"],
  ],
  [
    "shacl",
    '@prefix sh: <http://www.w3.org/ns/shacl#> . [ sh:declare [ sh:prefix "a"; sh:namespace "urn:a:" ] ] .',
    ["a urn:a:"],
  ],
  ["csv", "a,http://a/x;y/\rb,urn:b:", ["a http://a/x;y/", "b urn:b:"]],
  ["csv", '\uFEFFOur prefixes, 2026;\r\n\r\nNamespace;PREFIX\r\n"http://a/,"; a \r\n;\r\n', ["a http://a/,"]],
  [
    "csv",
    "context,prefix,namespace,status\nc,b,urn:a:,namespace_alias\nc,a,urn:a:,canonical\nc,a,urn:x:,prefix_alias\n",
    ["a b urn:a: urn:x:"],
  ],
  ["tsv", "prefix\tbase\nEC NUMBER\thttp://a/b c/\n", ["EC NUMBER http://a/b c/"]],
  [
    "turtle",
    '# c\n@base <http://b/> . @prefix a: <x#> .\nPREFIX : <urn:d:>\na:s a:p "@prefix no: <urn:no:> ." .',
    ["a http://b/x#", " urn:d:"],
  ],
  ["trig", "@prefix a: <urn:a:> . a:g { a:s a:p a:o }", ["a urn:a:"]],
  [
    "sparql",
    "BASE <http://b/>\nprefix a: <x#>\n# PREFIX no: <urn:no:>\nSELECT * { ?s a:p ?o }",
    ["a http://b/x#"],
  ],
  [
    "xml",
    '<!DOCTYPE r [<!ENTITY u "urn:"><!ENTITY a "&u;a&#58;">]><r xmlns:a="&a;"><a:c xmlns:b="urn:b:"/></r>',
    ["a urn:a:", "b urn:b:"],
  ],
];

it.each(samples)("reads %s, told or untold: %j", (format, text, expected) => {
  expect(spellings(readPrefixes(text, { format }))).toEqual(expected);
  expect(spellings(readPrefixes(text))).toEqual(expected);
});

it.each([
  ['{\n"a": "urn:a:",\n}', 3, "not valid JSON"],
  ['{\n"a": 1}', 2, "must be a string"],
  ['{"a": "urn:a:",\n"a": "urn:b:"}', 2, 'both have the prefix "a"'],
  ['[\n{"prefix": "a"}]', 2, "uri_prefix"],
  ['{"@context": "https://example.org/"}', 1, "no prefix"],
  ["a\turn:a:\nb\nc\n", 2, "expected a prefix and a namespace"],
  ["@prefix a: <urn:a:> .\n@prefix b <urn:b:> .", 2, "Unexpected"],
  ["PREFIX a: <urn:a:>\nSELECT * {\n?s }", 3, "not valid SPARQL"],
  ["PREFIX a: <urn:a:>\nASK {\nb:s a:p 1 }", 3, 'the prefix "b" is not declared'],
  ["PREFIX a: <urn:a:>\nASK {\n\n", 2, "it ends too soon"],
  ['{"a": "urn:a:"\n"b": "urn:b:"}', 2, "comma expected"],
  ['{"a":\n"urn:\\x"}', 2, "is no string"],
  ['a,urn:a:\n"b,urn:b:\nc,urn:c:', 2, "a quote is not closed"],
  ["<r>\n<a:c/></r>", 2, "not declared"],
  ['<!DOCTYPE r [<!ENTITY x SYSTEM "entity.txt">]>\n<r xmlns:a="&x;"/>', 2, "external"],
  [`<!DOCTYPE r [<!ENTITY a "${"x".repeat(999)}"><!ENTITY b "${"&a;".repeat(99)}">]><r/>`, 1, "is over"],
  ["", 1, "no prefix"],
])("refuses %j with its line", (text, line, cause) => {
  expect(() => readPrefixes(text)).toThrow(
    expect.objectContaining({ line, message: expect.stringContaining(cause) }),
  );
});

it.each([
  ['[{"prefix":"a","uri_prefix":"urn:a:","pattern":"("}]', { kind: "pattern", line: 1 }],
  ["a\turn:a:\nb\n", { kind: "skipped", line: 2 }],
  ['{"a":"urn:a:",\n"b":1}', { kind: "skipped", line: 2 }],
])("loads %j, with a note on what is odd", (text, note) => {
  const notes = [];
  expect(readPrefixes(text, { onNote: (given) => notes.push(given) }).expand("a:1")).toBe("urn:a:1");
  expect(notes).toMatchObject([note]);
});

it.each([
  `SELECT DISTINCT ?s (GROUP_CONCAT(DISTINCT ?o; SEPARATOR=",") AS ?all) FROM NAMED a:g
    { ?s a:p/^a:q*|!(a|a:r) ?o, [ a:p (1 -2.5e3 "x"@en-GB) ] ; . FILTER NOT EXISTS { ?s a _:b } }
    GROUP BY ?s HAVING (COUNT(*) -1 > 2 && ?s NOT IN (a:x\\.y)) ORDER BY DESC(?s) LIMIT 1 VALUES ?s { UNDEF }`,
  `construct { ?s a:p """PREFIX no: <urn:no:>\n"x" """^^a:t } { { select * {} } union { bind(1<2 as $x) } }`,
  "DESCRIBE <\\u0061:#> # PREFIX no: <urn:no:>",
  "WITH a:g DELETE { ?s ?p ?o } INSERT { GRAPH ?g { ?s ?p true } } WHERE {} ; COPY DEFAULT TO a:g ;",
  "",
])("reads the prologue of the SPARQL %j", (body) => {
  expect(pairs(readPrefixes(`PREFIX a: <urn:a:> ${body}`, "sparql"))).toEqual(["a urn:a:"]);
});

it("reads the prologue of each SPARQL update, under the base before it", () => {
  const text = "BASE <http://b/> PREFIX a: <a#> CLEAR ALL; BASE <c/> PREFIX b: <b#> DROP GRAPH a:g";
  expect(pairs(readPrefixes(text))).toEqual(["a http://b/a#", "b http://b/c/b#"]);
});

it("takes quotes in a table only around a whole cell", () => {
  const converter = readPrefixes('"a ""1""","urn:a,\n:"\n"b"c,urn:"b"', "csv");
  expect(pairs(converter)).toEqual(['"b"c urn:"b"', 'a "1" urn:a,\n:']);
});

it("reports XML's default namespaces and a prefix bound twice", () => {
  const notes = [];
  readPrefixes('<r xmlns="urn:d" xmlns:a="urn:a">\n<c xmlns:a="urn:b"/></r>', {
    onNote: (note) => notes.push(note),
  });
  expect(notes).toMatchObject([
    { kind: "default_namespace", namespace: "urn:d", line: 1 },
    { kind: "rebound", prefix: "a", namespace: "urn:b", line: 2 },
  ]);
});

it("fails only with a typed error on damaged documents", () => {
  const damage = fc.tuple(fc.constantFrom(...samples), fc.nat(150), fc.nat(4), fc.string({ maxLength: 3 }));
  fc.assert(
    fc.property(
      damage,
      fc.constantFrom(undefined, ...inputFormats),
      ([[own, text], at, cut, added], other) => {
        for (const format of [own, other]) {
          try {
            readPrefixes(text.slice(0, at) + added + text.slice(at + cut), { format });
          } catch (error) {
            expect(error).toBeInstanceOf(PrefixError);
          }
        }
      },
    ),
    { seed: 1, numRuns: 1500 },
  );
  expect(() => readPrefixes("[".repeat(100_000), { format: "extended" })).toThrow(PrefixError);
});

it.each(outputFormats)("reads back the %s that it wrote, less what it said it left out", (format) => {
  const check = (converter) => {
    const { text, omitted } = writePrefixes(converter, format);
    const read = readPrefixes(text, { format });
    expect(pairs([...read, ...omitted])).toEqual(pairs(converter));
    if (format === "extended") expect([...read]).toEqual([...converter]);
  };
  const odd = fc.string({ unit: fc.constantFrom(...'ab1_.-/#@ \t\n"\\<>é😀,;'), maxLength: 4 });
  const record = fc.record({
    prefix: fc.oneof(odd, fc.constantFrom("__proto__", "urn", "http", "prefix")),
    namespace: fc.tuple(fc.constantFrom("http://x/", "urn:x:"), odd).map((parts) => parts.join("")),
  });
  const records = fc.uniqueArray(record, {
    comparator: (a, b) => a.prefix === b.prefix || a.namespace === b.namespace,
  });
  fc.assert(
    fc.property(records, (some) =>
      check(new Converter([{ prefix: "ok", namespace: "https://ok/" }, ...some])),
    ),
    { seed: 1, numRuns: 200 },
  );
  check(loadContexts(["merged"]));
});

it("writes JSON-LD in which a real processor expands CHEBI:1", async () => {
  const context = JSON.parse(writePrefixes(loadContexts(["merged"]), "jsonld").text);
  expect(await jsonld.expand({ ...context, "@id": "CHEBI:1", "foaf:name": "x" })).toEqual([
    {
      "@id": "http://purl.obolibrary.org/obo/CHEBI_1",
      "http://xmlns.com/foaf/0.1/name": [{ "@value": "x" }],
    },
  ]);
});

it("hands prefixes to an N3 writer", () => {
  const { prefixes, omitted } = toRdfPrefixes(
    new Converter({ ex: "http://example.org/", "3DMET": "urn:3:" }),
  );
  const term = DataFactory.namedNode("http://example.org/a");
  expect(new Writer({ prefixes }).quadToString(term, term, term)).toBe("ex:a ex:a ex:a .\n");
  expect(omitted).toMatchObject([{ prefix: "3DMET" }]);
});

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { afterAll, describe, expect, it } from "vitest";
import { FileError } from "../errors/file-error.js";
import { readElements } from "../json/read-json.js";
import { Scope } from "../rdf/scope.js";
import { readTable } from "../table/read-table.js";
import { readIdTable } from "./read-id-table.js";
import { readSource } from "./read-source.js";

const dir = mkdtempSync(join(tmpdir(), "idem-test-"));
afterAll(() => rmSync(dir, { recursive: true }));

async function flat(batches) {
  const rows = [];
  for await (const batch of batches) rows.push(...batch);
  return rows;
}
async function rowsOf(name, content, options = {}) {
  writeFileSync(join(dir, name), content);
  return (await flat((await readSource(join(dir, name), options)).rows)).filter(
    (row) => row.values.length > 0,
  );
}
const valuesOf = async (...given) => (await rowsOf(...given)).flatMap((row) => row.values);

const expected = ["http://example.org/café", "http://example.org/a,b;c", "urn:€"];
const samples = {
  "uris.txt": [`${expected.join("\n")}\n`, {}],
  "table.csv": [
    `name,uri\nx,${expected[0]}\n"two\nlines","${expected[1]}"\nz,${expected[2]}\n`,
    { column: ["uri"] },
  ],
  "list.json": [JSON.stringify(expected, null, 1), { kind: "uri" }],
  "graph.ttl": [`@prefix e: <http://example.org/> .\ne:café <${expected[1]}> <${expected[2]}> .\n`, {}],
};

describe.each(Object.entries(samples))("%s", (name, [text, options]) => {
  it.each([
    ["as it is", text],
    ["with a byte-order mark", `\uFEFF${text}`],
    ["in UTF-16LE", iconv.encode(text, "utf-16le", { addBOM: true })],
    ["in UTF-16BE", iconv.encode(text, "utf-16be", { addBOM: true })],
    ["in UTF-16 with no mark", iconv.encode(text, "utf-16le")],
    ["with CRLF", text.replaceAll("\n", "\r\n")],
    ["with CR", text.replaceAll("\n", "\r")],
    ["with no last newline", text.trimEnd()],
    ["with blank lines", `\n${text.replaceAll("\n", "\n \n")}`],
    ["with spaces around values", text.replaceAll("\n", "  \n  ")],
    ["in gzip", gzipSync(text)],
  ])("is read %s", async (_, content) => {
    expect(await valuesOf(name, content, options)).toEqual(expected);
  });

  it("is read in Windows-1252 only when that is said", async () => {
    const bytes = iconv.encode(text, "windows-1252");
    await expect(valuesOf(name, bytes, options)).rejects.toThrow(
      /:[12]: the bytes after ".*caf" .* --encoding windows-1252/,
    );
    expect(await valuesOf(name, bytes, { ...options, encoding: "windows-1252" })).toEqual(expected);
  });
});

it.each([
  ["semicolons", "n;uri\n1,5;urn:a\n2;urn:b\n", "uri"],
  ["tabs, and a stray quote", 'n\turi\n"5" tall\turn:a\n2\turn:b\n', "uri"],
  ["Excel's sep line", "sep=;\nn;uri\n1;urn:a\n2;urn:b\n", "uri"],
  ["a title above the header", "Our links, 2026\n\nn,uri\n1,urn:a\n2,urn:b\n", "uri"],
  ["a title, and a column by number", "Links,\nn,uri\n1,urn:a\n2,urn:b\n", "2"],
  ["no header", "1,urn:a\n2,urn:b\n", "2"],
  ["a header in another case", "n, URI \n1,urn:a\n2,urn:b\n", "uri"],
  ["empty rows", "n,uri\n,\n1,urn:a\n , \n2,urn:b\n,\n", "uri"],
  ["one column", "uri\nurn:a\nurn:b\n", "uri"],
])("reads a table with %s", async (_, text, column) => {
  expect(await valuesOf("t.csv", text, { column: [column] })).toEqual(["urn:a", "urn:b"]);
});

it.each([
  ["t.csv", "n,uri\n1,urn:a\n", {}, 'name a --column of this table; its first row is ["n","uri"]'],
  ["t.csv", "n,uri\n1,urn:a\n", { column: ["url"] }, "lacks the column url"],
  ["t.csv", "uri,uri\nurn:a,urn:b\n", { column: ["uri"] }, "give --column a number"],
  ["t.csv", "a,b\nc,d\n", { column: ["1"] }, "give --header"],
  ["t.csv", "urn:a,b;c\nurn:d,e;f\n", { column: ["1"] }, "give --delimiter"],
  ["t.txt", "urn:a,b\nurn:c,d\n", {}, "--format lines"],
  ["t.txt", 'http://a,b\nhttp://c,"d,e"\n', {}, "--format lines"],
  ["t.txt", "urn:café\n", { encoding: "windows-1252" }, "the text is UTF-8"],
  ["t.csv", "dc:identifier,dc:title\nhttp://a,A\n", { column: ["1"] }, "give --header"],
  ["t.csv", "A,,x\nB,urn:b,y\n", { column: ["2"] }, "give --header"],
  ["t.csv", "A,\nB,urn:b\n", { column: ["2"] }, "give --header"],
  ["t.xml", '<?xml version="1.0"?><urlset xmlns="urn:x"><url/></urlset>', {}, "--format rdfxml"],
  ["t.xlsx", "PK\x03\x04", {}, "truncated"],
  ["t.json", "[1,\n2", {}, "t.json:2: the array is not closed"],
  ["t.json", "[1,\n2]\n[3]", {}, "t.json:3: text follows the array"],
  ["t.gz", gzipSync("urn:a").subarray(0, 15), {}, "as gzip: unexpected end"],
  ["t.ttl", "<urn:a> <urn:b> <urn:c> .\n<urn:a> x", {}, "t.ttl:2: Unexpected"],
  ["t.rdf", '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">\n', {}, "t.rdf:2: unclosed tag"],
  ["t.rdf", '<!DOCTYPE a [<!ENTITY x SYSTEM "t.ttl">]><a xmlns="urn:a">&x;</a>', {}, "undefined entity"],
  ["t.jsonld", '{"@context":"https://example.org/c","@id":"urn:a"}', {}, "--fetch-contexts"],
])("stops on %s %#, and names the cause", async (name, content, options, cause) => {
  await expect(valuesOf(name, content, options)).rejects.toThrow(cause);
});

it.each([
  ['{"a":1}\n{"a":2}\n', {}, ['1 {"a":1}', '2 {"a":2}']],
  ["[1]\n[2]\n", {}, ["1 [1]", "2 [2]"]],
  ['\n{\n"a": 1\n}\r\n{\n}', {}, ['2 {\n"a": 1\n}', "5 {\n}"]],
  ['[\n9007199254740993,\n {"a":"],\\""}]', {}, ["2 9007199254740993", '3 {"a":"],\\""}']],
  ["[1, 2]", { whole: true }, ["1 [1, 2]"]],
  ["[ ]", {}, []],
  ['[{"@id":"17","a":{"@context":"x"}}]', {}, ['1 {"@id":"17","a":{"@context":"x"}}']],
])("tells the form of the JSON %j", async (text, options, rows) => {
  expect((await rowsOf("data", text, options)).map(({ line, values }) => `${line} ${values}`)).toEqual(rows);
});

it.each([
  ["nt", '_:x <urn:p> <http://b/o> .\n<urn:s> <urn:p> "1"^^<urn:type> .'],
  ["nq", "<urn:s> <urn:p> _:x <http://b/o> ."],
  ["trig", "<o> { <urn:s> <urn:p> 1 }"],
  [
    "rdf",
    '<!DOCTYPE r [<!ENTITY u "urn:">]><r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:u="urn:"><r:Description r:about="&u;s"><u:p r:resource="o"/></r:Description></r:RDF>',
  ],
  ["jsonld", '{"@id":"urn:s","p":{"@id":"o"},"@context":{"p":"urn:p"}}'],
  ["jsonld", '{"@context":{"p":"urn:p"},"@graph":[{"@id":"urn:s","p":1}],"@id":"o"}'],
  ["jsonld", '[{"@id":"urn:s","urn:p":[{"@id":"o"}]}]'],
])("finds the IRIs of %s, by its extension and by its text", async (extension, text) => {
  for (const name of [`g.${extension}`, "g"])
    expect([...new Set(await valuesOf(name, text, { base: "http://b/" }))].sort()).toEqual([
      "http://b/o",
      "urn:p",
      "urn:s",
    ]);
  const faults = (await rowsOf(`g.${extension}`, text)).flatMap((row) => row.fault ?? []);
  expect(faults).toEqual(text.includes("http://b/o") ? [] : ["the IRI is relative; give --base"]);
});

it("loses no row to a missing header or to a stray quote", async () => {
  expect(await valuesOf("t.csv", "A,\nB,urn:b\n", { column: ["2"], header: "no" })).toEqual(["", "urn:b"]);
  const [row] = await rowsOf("t.tsv", 'n\turi\n"5 inch\turn:a\npipe 3"\turn:b\n', { column: ["uri"] });
  expect(row.fault).toContain("seems to hold whole rows");
});

const inChunks = (text, size) => ({
  name: "x",
  head: text,
  chunks: text.match(new RegExp(`[^]{1,${size}}(?:(?<=\r)\n)?`, "g")) ?? [],
});
const seeded = { seed: 5, numRuns: 300 };

it("splits any table as csv-parse does, wherever its chunks end", async () => {
  const cell = fc
    .string({ unit: fc.constantFrom(...'ab,"\n ') })
    .map((text) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text));
  const table = fc.array(fc.tuple(cell, cell), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(
      table,
      fc.constantFrom("\n", "\r\n"),
      fc.integer({ min: 1, max: 9 }),
      async (cells, end, size) => {
        const text = cells.map((row) => `x,${row}${end}`).join("");
        const rows = await flat(
          readTable(inChunks(text, size), {
            delimiter: ",",
            preamble: "",
            top: 0,
            width: 3,
            columns: [0, 1, 2],
          }),
        );
        expect(rows.map((row) => row.values)).toEqual(
          parse(text).map((row) => row.map((value) => value.trim())),
        );
        expect(rows.map((row) => row.cells.join() + row.end).join("")).toBe(text);
      },
    ),
    seeded,
  );
});

it("splits any array into its elements, wherever its chunks end", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.jsonValue()), fc.integer({ min: 1, max: 9 }), async (items, size) => {
      const rows = await flat(readElements(inChunks(JSON.stringify(items, null, 1), size), 1));
      expect(rows.map((row) => JSON.stringify(JSON.parse(row.values[0])))).toEqual(
        items.map((item) => JSON.stringify(item)),
      );
    }),
    seeded,
  );
});

it("reads any text to its end, or stops with a message", async () => {
  const text = fc.string({
    unit: fc.constantFrom(...'[]{}<>"\\,;\t\r\n :a1é', "@prefix ", '"@context":', '"@graph":', "<?xml "),
    maxLength: 30,
  });
  const name = fc.constantFrom("f", "f.csv", "f.json", "f.jsonld", "f.nt", "f.rdf");
  await fc.assert(
    fc.asyncProperty(name, text, fc.constantFrom(undefined, ["1"], ["a", "2"]), (name, content, column) =>
      rowsOf(name, content, { column }).then(
        (rows) => rows.every((row) => row.line > 0),
        (error) => error instanceof FileError,
      ),
    ),
    { ...seeded, numRuns: 1500 },
  );
});

async function objectsOf(name, content) {
  writeFileSync(join(dir, name), content);
  const { statements } = await readSource(join(dir, name), {
    scope: new Scope(join(dir, name), "doc"),
  });
  const objects = [];
  for await (const { terms } of statements) objects.push(...terms.texts().filter((_, i) => i % 4 === 2));
  return objects;
}

describe("RDF/XML", () => {
  const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  const objectsIn = (property) =>
    objectsOf(
      "a.rdf",
      `<r:RDF xmlns:r="${RDF}" xmlns:u="urn:"><r:Description>${property}</r:Description></r:RDF>`,
    );

  it.each([
    ["a<![CDATA[<b>]]>c", "a<b>c"],
    ["\n<![CDATA[a]]>\n", "\na\n"],
    ["a<!-- note -->b<?step?>c", "abc"],
  ])("keeps all of the text %j", async (content, text) => {
    expect(await objectsIn(`<u:p>${content}</u:p>`)).toEqual([JSON.stringify(text)]);
  });

  it.each([
    ["&lt;b&gt;&amp;<![CDATA[<]]>", "&lt;b&gt;&amp;&lt;"],
    [`<b z='"&amp;' a="1"/>`, '<b a="1" z="&quot;&amp;"></b>'],
    [
      '<u:a xmlns:no="urn:no"><u:b/></u:a><u:c/>',
      '<u:a xmlns:u="urn:"><u:b></u:b></u:a><u:c xmlns:u="urn:"></u:c>',
    ],
    [
      '<a u:x="1" xml:lang="en" xmlns="urn:d"><b xmlns=""/></a>',
      '<a xmlns="urn:d" xmlns:u="urn:" xml:lang="en" u:x="1"><b xmlns=""></b></a>',
    ],
  ])("gives the XML literal %j its canonical form", async (content, text) => {
    expect(await objectsIn(`<u:p r:parseType="Literal">${content}</u:p>`)).toEqual([
      `${JSON.stringify(text)}^^<${RDF}XMLLiteral>`,
    ]);
  });
});

describe("JSON-LD", () => {
  const nodeWith = (value) => `[{},\n{"@id":"urn:s",\n"urn:p":${value}}]`;

  it.each([
    ["9007199254740993", "the number 9007199254740993 would not be read exactly"],
    ["-9007199254740993", "the number -9007199254740993 would not be read exactly"],
    ['"a\\ud83db"', "\\ud83d is half of a surrogate pair"],
    ['"a\\uDE00"', "\\uDE00 is half of a surrogate pair"],
  ])("stops at %s, which would become another term", async (value, cause) => {
    await expect(objectsOf("a.jsonld", nodeWith(value))).rejects.toThrow(`a.jsonld:3: ${cause}`);
  });

  it.each([
    ["9007199254740991", '"9007199254740991"^^<http://www.w3.org/2001/XMLSchema#integer>'],
    ["0.25000000000000000001", '"2.5E-1"^^<http://www.w3.org/2001/XMLSchema#double>'],
    ['"\\" 9007199254740993"', '"\\" 9007199254740993"'],
    ['"\\ud83d\\ude00 \\\\ud83d"', '"😀 \\\\ud83d"'],
  ])("reads %s", async (value, term) => {
    expect(await objectsOf("a.jsonld", nodeWith(value))).toEqual([term]);
  });

  it("marks an IRI with half of a surrogate pair as damaged, and lets no literal stop a list of IRIs", async () => {
    const text = nodeWith('[9007199254740993, "\\ud83d", {"@id":"urn:a\\ud83db"}]');
    expect(await valuesOf("a.jsonld", text)).toEqual(["urn:s", "urn:p", "urn:a\uFFFDb"]);
  });
});

it.each([
  ["?subject\t?predicate\t?object\t?graph\n1\t2\t3\t4\n", {}, 4n],
  ["subject predicate object graph\n1 2 3 4\n", { delimiter: " " }, 4n],
  ["subject,predicate,object,note\n1,2,3,graph\n", {}, 0n],
])("finds the graph of %j as it finds the other columns", async (text, options, graph) => {
  writeFileSync(join(dir, "ids"), text);
  const ids = [];
  for await (const run of (await readIdTable(join(dir, "ids"), options)).runs) ids.push(...run.ids);
  expect(ids).toEqual([1n, 2n, 3n, graph]);
});

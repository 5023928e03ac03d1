import { expect, it } from "vitest";
import { readJsonLd } from "./read-json-ld.js";
import { readRdfXml } from "./read-rdf-xml.js";
import { Scope } from "./scope.js";

const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const namespaces = `xmlns:rdf="${RDF}" xmlns:e="urn:e:"`;
const about = (properties) =>
  `<rdf:RDF ${namespaces}><rdf:Description rdf:about="s">${properties}</rdf:Description></rdf:RDF>`;

/** Each statement as a line, with "_" for a blank node. */
async function read(text, reader = readRdfXml) {
  async function* chunks() {
    for (let at = 0; at < text.length; at += 2 ** 18) yield text.slice(at, at + 2 ** 18);
  }
  const scope = new Scope("-");
  await scope.load();
  const input = { name: "in", head: text.slice(0, 2 ** 16), chunks: chunks() };
  const lines = [];
  for await (const { terms } of reader(input, { base: "http://b/", scope }))
    for (let at = 0; at < terms.length; at += 4)
      lines.push([0, 1, 2].map((place) => terms.text(at + place).replace(/^_:.*/, "_")).join(" "));
  return lines;
}

it.each([
  [`<e:T ${namespaces} rdf:about="s" e:p="x"/>`, [`http://b/s ${RDF}type urn:e:T`, 'http://b/s urn:e:p "x"']],
  [about('<e:p rdf:resource="o" xml:base="c/"/>'), ["http://b/s urn:e:p http://b/c/o"]],
  [about('<e:p resource="o"/>'), ["http://b/s urn:e:p http://b/o"]],
  [about('<e:p rdf:type="T"/>'), ["http://b/s urn:e:p _", `_ ${RDF}type http://b/T`]],
  [about('<e:p e:q="x" xml:lang="en"/>'), ["http://b/s urn:e:p _", '_ urn:e:q "x"@en']],
  [about('<e:p rdf:parseType="Other"><b/></e:p>'), [`http://b/s urn:e:p "<b></b>"^^<${RDF}XMLLiteral>`]],
  [about('<e:p xmlns:e="urn:f:"/><e:p/>'), ['http://b/s urn:f:p ""', 'http://b/s urn:e:p ""']],
])("reads every attribute of %s", async (text, statements) => {
  expect(await read(text)).toEqual(statements);
});

it("reads elements that are nested 20,000 deep, in a literal too", async () => {
  const nested = (open, close) => open.repeat(20_000) + close.repeat(20_000);
  expect(await read(about(nested('<e:p xmlns:f="urn:f:" rdf:parseType="Resource">', "</e:p>")))).toHaveLength(
    20_000,
  );
  const content = nested("<a>long enough", "</a>");
  expect(await read(about(`<e:p rdf:parseType="Literal">${content}</e:p>`))).toEqual([
    `http://b/s urn:e:p "${content}"^^<${RDF}XMLLiteral>`,
  ]);
});

const withEntity = (value, properties) => `<!DOCTYPE r [<!ENTITY x "${value}">]>${about(properties)}`;
const long = "x".repeat(2 ** 20);

it.each([
  ["elements are nested over 100000", () => about(`<e:p rdf:parseType="Literal">${"<a>".repeat(100_000)}`)],
  [
    "triple terms are nested over 1000",
    () => about('<e:p rdf:parseType="Triple"><rdf:Description>'.repeat(1001)),
  ],
  ["a literal is over 67108864", () => withEntity(long, `<e:p>${"&x;".repeat(100)}</e:p>`)],
  ["expand a few lines", () => withEntity(`http:${long}`, '<e:p rdf:resource="&x;"/>'.repeat(200))],
  ["over 100000 attributes", () => about(`<e:p ${'a="" '.repeat(200_000)}/>`)],
  ["an entity holds markup", () => withEntity("<e:p>x</e:p>", "&x;")],
])("refuses RDF/XML with: %s", async (cause, text) => {
  await expect(read(text())).rejects.toThrow(cause);
});

it("refuses JSON-LD that is nested too deep", async () => {
  const nested = (depth) => `${'{"urn:p":'.repeat(depth)}1${"}".repeat(depth)}`;
  expect(await read(nested(50), readJsonLd)).toHaveLength(50);
  for (const text of [
    nested(5000),
    `{"urn:p":${"[1,".repeat(40)}1${"]".repeat(40)}}`,
    `[${nested(5000)}]`,
    `{"@context":{},"@graph":[],"urn:p":${nested(5000)}}`,
  ])
    await expect(read(text, readJsonLd)).rejects.toThrow("in:1: values are nested over");
});

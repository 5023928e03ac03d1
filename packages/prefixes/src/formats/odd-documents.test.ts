import { expect, it } from "vitest";
import { PrefixError } from "../index.js";
import { readPrefixes, readXmlScopes } from "./index.js";

it.each([
  'a:tea a:note """black,\nwith milk""" .',
  'a:s a:p """\nSELECT * { ?s ?p ?o }\nidspace: b urn:b:\n""" .',
  'a:s a:p "<b> select one" . # <c> ask them',
  "PREFIX load-x: <urn:l:>\nload-x:s a:p a:o .",
  "PREFIX select.é: <urn:l:>\nselect.é:s a:p a:o .",
  "GRAPH a:g { a:s a:p a:o }",
  "# a comment\nBASE <urn:b>SELECT*{a: ?p ?o}",
  "COPY DEFAULT TO a:g",
])("tells Turtle from SPARQL by what follows the prologue: %j", (body) => {
  expect(readPrefixes(`PREFIX a: <urn:a:>\n${body}`).expand("a:1")).toBe("urn:a:1");
});

it.each([
  '{"a":"urn:é:"}',
  "é,urn:a:",
  "@prefix a: <urn:é:> .",
  "BASE <http://b/> PREFIX a: <é> ASK {}",
  '<r xmlns:a="urn:é:"/>',
])("refuses a declaration that is not UTF-8: %s", (text) => {
  expect(() => readPrefixes(Buffer.from(text, "latin1"))).toThrow("not UTF-8");
  expect(readPrefixes(Buffer.from(text.replace("é", "\uFFFD"))).size).toBe(1);
});

it("minds the encoding only of declarations", () => {
  expect(readPrefixes(Buffer.from("# é\n@prefix a: <urn:a:> .", "latin1")).size).toBe(1);
  expect(() => readXmlScopes(Buffer.from('<r xmlns:a="urn:é:"/>', "latin1"))).toThrow("not UTF-8");
});

it("refuses a namespace that is no IRI with a typed error", () => {
  expect(() => readPrefixes("PREFIX e: <:x>\n")).toThrow(PrefixError);
});

const many = (text) => text.repeat(200_000);

// In quadratic time, each of these would take minutes.
it.each([
  ["obo", () => `${many("\n")}x`],
  ["owl", () => `${many("\n")}x`],
  ["owl", () => many("Prefix(")],
  ["owl", () => many("Prefix(:<")],
  ["owl", () => `Prefix(a:${many(" ")}x`],
  ["sssom", () => `${many("\t")}x`],
  ["sssom", () => `#${many(",")}x`],
  ["sssom", () => `#${many(" ")}curie_map:\n${many("#x\n")}`],
  ["sparql", () => many("a.")],
  ["sparql", () => `BASE <http://a/> ${many("BASE <a/>")}`],
  [undefined, () => `BASE <urn:a>${many("\n")}x`],
])("refuses a long run in %s quickly (%#)", (format, text) => {
  expect(() => readPrefixes(text(), { format })).toThrow(PrefixError);
});

const chain = Array.from({ length: 200 }, (_, i) => `<!ENTITY e${i} "&e${i + 1};">`).join("");

it.each([
  ["plain", () => many('{"a":'), "nested over 1000 deep"],
  ["yaml", () => `a: ${many("[")}`, "(100)"],
  ["turtle", () => `<urn:s> <urn:p> ${many("(")}`, "nested over 100000 deep"],
  ["xml", () => many("<a>"), "nested over 100000 deep"],
  ["xml", () => `<!DOCTYPE r [${chain}]><r/>`, "nested over 100 deep"],
  [
    "xml",
    () => `<!DOCTYPE r [<!ENTITY e "${many("x")}">]><r a="${many("&e;")}"/>`,
    "entities expand to over",
  ],
])("names the limit that a document of %s is past (%#)", (format, text, cause) => {
  expect(() => readPrefixes(text(), { format })).toThrow(cause);
});

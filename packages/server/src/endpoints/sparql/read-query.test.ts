import { expect, it } from "vitest";
import { readQuery } from "./read-query.js";

const XSD = "http://www.w3.org/2001/XMLSchema#";
const withValues = (values) => readQuery(`BASE <http://a/> ASK { ?s owl:sameAs ?o VALUES ${values} }`);

it.each([
  ["<1>", { type: "uri", value: "http://a/1" }],
  ["owl:a\\.b", { type: "uri", value: "http://www.w3.org/2002/07/owl#a.b" }],
  ["owl:GO:1:", { type: "uri", value: "http://www.w3.org/2002/07/owl#GO:1:" }],
  ["+1", { type: "literal", value: "+1", datatype: `${XSD}integer` }],
  ["1.0", { type: "literal", value: "1.0", datatype: `${XSD}decimal` }],
  ["1E3", { type: "literal", value: "1E3", datatype: `${XSD}double` }],
  ["TRUE", { type: "literal", value: "true", datatype: `${XSD}boolean` }],
  ["'''a'\\n\\u0041'''@EN-gb", { type: "literal", value: "a'\nA", "xml:lang": "en-gb" }],
  ['""^^<t>', { type: "literal", value: "", datatype: "http://a/t" }],
])("reads the term %s", (text, term) => {
  expect(withValues(`?s { ${text} UNDEF }`).tables).toEqual([{ names: ["s"], rows: [[["s", term]], []] }]);
});

it.each([
  ["(?a ?b) { (1) }", "one value for each variable"],
  ["?a { x:1 }", 'the prefix "x" is not declared'],
  ["?a {} ?s owl:sameAs ?p", "several triples"],
  ["?a {} {} UNION {}", "UNION is not supported"],
])("refuses VALUES %s", (values, cause) => {
  expect(() => withValues(values)).toThrow(cause);
});

it.each(["a", "a.", "a1", "true-"])("refuses a long run of %s in linear time", (word) => {
  expect(() => readQuery(`ASK { ${word.repeat(100_000)} }`)).toThrow("not valid SPARQL");
});

it("refuses a query that is nested too deep as a bad request", () => {
  expect(() => readQuery(`ASK ${"{".repeat(50_000)}`)).toThrow(expect.objectContaining({ status: 400 }));
});

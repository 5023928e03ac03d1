import { expect, it } from "vitest";
import { defaultLimits } from "../limits.js";
import { canonicalTerm } from "./canonical-term.js";

const XSD = "http://www.w3.org/2001/XMLSchema#";

// These are the stored format.
it.each([
  ["urn:a", "urn:a"],
  ["<urn:\\u00e9>", "urn:é"],
  ['""', '""'],
  [`"a"^^<${XSD}string>`, '"a"'],
  [`"01" ^^ <${XSD}integer>`, `"01"^^<${XSD}integer>`],
  ['"a"@EN-Gb', '"a"@en-gb'],
  ['"a"@AR--rtl', '"a"@ar--rtl'],
  ['"\\u0041\\U0001F600\\\'\t\\u000a\\u0022\\u005C"', '"A😀\'\\t\\n\\"\\\\"'],
  [
    '"\0\x07\b\x0b\f\x1f\x7f\x80\ufffd\ufffe\uffff"',
    '"\\u0000\\u0007\\b\\u000B\\f\\u001F\\u007F\x80\ufffd\\uFFFE\\uFFFF"',
  ],
  ['"\\u001f"', '"\\u001F"'],
  ["_:é.1", "_:é.1"],
  ['<<(_:a<urn:p>\t<<(<urn:s> <urn:p>"a"@EN)>>  )>>', '<<( _:a <urn:p> <<( <urn:s> <urn:p> "a"@en )>> )>>'],
])("stores %j as %j", (spelling, stored) => {
  expect([canonicalTerm(spelling, defaultLimits), canonicalTerm(stored, defaultLimits)]).toEqual([
    stored,
    stored,
  ]);
});

it.each([
  ["a b", "must start with a scheme"],
  ['<"a">', "must start with a scheme"],
  ['"a', 'expected the closing " at position 2, and found the end of the text'],
  ['"a\nb"', "at position 2, and found U+000A"],
  ['"\\x"', "an escape of N-Triples at position 2"],
  ['"\\uD83D\\uDE00"', "the escape at position 1 is not a Unicode character"],
  ['"a" ', "the end of the term at position 3"],
  ['"a"@en--up', "ltr or rtl"],
  ['"a"^^<rel>', "in the datatype, an IRI must start"],
  ['"a"^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#langString>', "with @ and its language"],
  ["_:a.", "the end of the term"],
  ["<< <urn:s> <urn:p> <urn:o> >>", "as RDF 1.2 starts a triple term"],
  ['<<( "s" <urn:p> <urn:o> )>>', "a literal cannot be the subject"],
  ["<<( <urn:s> <urn:p> <urn:a b> )>>", "in the object, a space at position 5"],
  [`${"<<( _:a <urn:p> ".repeat(513)}_:a${" )>>".repeat(513)}`, "--max-json-depth"],
  [`"${"\x01".repeat(2 ** 20)}"`, "with its escapes, are over the limit"],
  [`<urn:${"a".repeat(2 ** 16)}>`, "--max-uri-bytes"],
])("refuses the bad term %#", (spelling, cause) => {
  expect(() => canonicalTerm(spelling, defaultLimits)).toThrow(cause);
});

it("takes a literal as large as a JSON document", () => {
  const text = `"${"\\n".repeat(defaultLimits.maxJsonBytes / 2 - 1)}"`;
  expect(canonicalTerm(text, defaultLimits) === text).toBe(true);
});

import fc from "fast-check";

const XSD = "http://www.w3.org/2001/XMLSchema#";
const hex = (character, digits) => character.codePointAt(0).toString(16).padStart(digits, "0");

const iri = fc
  .constantFrom(
    "urn:a",
    "http://example.org/é#1",
    "http://xmlns.com/foaf/0.1/knows",
    "http://xmlns.com/foaf/0.1/a.",
    "geo:1,2",
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#type",
  )
  .map((value) => `<${value}>`);
const blank = fc.constantFrom("_:a", "_:b-1", "_:1", "_:é.x");
const character = fc.oneof(
  fc.constantFrom("\\n", "\\r", '\\"', "\\\\", "\\'", "\\t", "\\b", "\t", "<", ">", " ", "é", "😀", "#"),
  fc.string({ unit: "binary", minLength: 1, maxLength: 1 }).map((text) => `\\U${hex(text, 8)}`),
  fc.constantFrom(..."\0\x01\x0b\x1f\x7f\x85\u2028\ufeff\uffff").map((text) => `\\u${hex(text, 4)}`),
);
const literal = fc
  .tuple(
    fc.string({ unit: character, maxLength: 4 }),
    fc.constantFrom("", "@en", "@EN-gb", "@ar--rtl", `^^<${XSD}string>`, `^^<${XSD}integer>`, "^^<urn:t>"),
  )
  .map(([text, suffix]) => `"${text}"${suffix}`);
const node = fc.oneof(iri, blank);

/** Any term, as N-Triples might spell it. */
export const term = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 3 },
    literal,
    node,
    fc.tuple(node, iri, tie("term")).map((parts) => `<<( ${parts.join(" ")} )>>`),
  ),
})).term;

/** A line of N-Quads, with no line end. */
export const statement = fc
  .tuple(node, iri, term, fc.oneof(fc.constant(""), node))
  .map((parts) => `${parts.join(" ")} .`);

// The stored form of a term: an IRI bare, and any other as in canonical N-Triples of RDF 1.2.

import type { Batch } from "../batch/batch.js";
import { InvalidValue } from "../invalid-value.js";
import { isWrittenTerm } from "./parse-term.js";
import { findPlaceFault, type Term, type TermInput, XSD_STRING } from "./term.js";

const shortEscapes: Record<string, string> = {
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\f": "\\f",
  "\r": "\\r",
  '"': '\\"',
  "\\": "\\\\",
};
/** All but printable ASCII, less the quote and the backslash, and the characters beyond it that XML has. */
const escapedInLiteral = /[^ !#-[\]-~\x80-\uFFFD]/g;
/** No valid IRI has these. They are escaped so that a bad one stays one term, and is refused as that. */
const escapedInIri = /[^!-\uFFFF]|[<>"{}|^`\\]/g;
const languageTag = /^[A-Za-z]+(-[A-Za-z0-9]+)*$/;

type Relabel = (label: string) => string;

/** The type of a stored term, by its first byte: a quote, `_`, `<`, or the letter of a scheme. */
export function termTypeOf(terms: Batch, i: number): Term["termType"] {
  const first = terms.bytes[terms.start(i)];
  if (first === 0x22) return "Literal";
  if (first === 0x5f) return "BlankNode";
  return first === 0x3c ? "Quad" : "NamedNode";
}

/** `relabel` must give a valid label. Throws `InvalidValue` for what is no term of RDF; its IRIs are not checked. */
export function writeTerm(term: TermInput, relabel: Relabel = (label) => label): string {
  const { termType, value } = term;
  const isBare = termType === "NamedNode" && value !== "" && !isWrittenTerm(value);
  return isBare ? value : writeNested(term, relabel);
}

/** The text of a literal, in its quotes. */
function quoteLiteral(text: string): string {
  return `"${text.replace(escapedInLiteral, (character) => shortEscapes[character] ?? longEscape(character))}"`;
}

function writeNested(term: TermInput, relabel: Relabel): string {
  switch (term.termType) {
    case "NamedNode":
      return `<${term.value.replace(escapedInIri, longEscape)}>`;
    case "BlankNode":
      return `_:${relabel(term.value)}`;
    case "Literal":
      return quoteLiteral(term.value) + suffixOf(term);
    case "Quad":
      return writeTriple(term, relabel);
    default:
      throw new InvalidValue("syntax", `a ${term.termType} is no term that can have an ID`);
  }
}

function suffixOf({ language, direction, datatype }: TermInput): string {
  if (!language) {
    if (direction) throw new InvalidValue("syntax", "a literal with a direction needs a language");
    return !datatype || datatype.value === XSD_STRING
      ? ""
      : `^^<${datatype.value.replace(escapedInIri, longEscape)}>`;
  }
  if (!languageTag.test(language))
    throw new InvalidValue("syntax", `${JSON.stringify(language.slice(0, 40))} is no language tag`);
  if (direction && direction !== "ltr" && direction !== "rtl")
    throw new InvalidValue("syntax", "a literal's direction must be ltr or rtl");
  return `@${language.toLowerCase()}${direction ? `--${direction}` : ""}`;
}

function writeTriple(triple: TermInput, relabel: Relabel): string {
  if (triple.graph && triple.graph.termType !== "DefaultGraph")
    throw new InvalidValue("syntax", "a triple term has no graph");
  const parts = (["subject", "predicate", "object"] as const).map((place) => {
    const part = triple[place];
    const fault = part ? findPlaceFault(place, part.termType) : `a triple term needs a ${place}`;
    if (fault) throw new InvalidValue("syntax", fault);
    return writeNested(part as TermInput, relabel);
  });
  return `<<( ${parts.join(" ")} )>>`;
}

function longEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

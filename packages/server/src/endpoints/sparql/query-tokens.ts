import { parseSparql, resolveIri, type Sparql } from "@idem/prefixes/sparql";
import { HttpError } from "../http/route.js";
import type { Term } from "./results.js";

/** It needs no declaration, as with the mapping service of curies. */
export const OWL = "http://www.w3.org/2002/07/owl#";
const XSD = "http://www.w3.org/2001/XMLSchema#";
const escapes: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

/** The tokens of valid SPARQL after its prologue, to be taken in order. */
export class QueryTokens {
  readonly #tokens: Sparql["tokens"];
  readonly #namespaces = new Map([["owl", OWL]]);
  readonly #base: string | undefined;
  #at = 0;

  constructor(text: string) {
    const { tokens, declarations } = parse(text);
    this.#tokens = tokens;
    for (const { prefix, namespace } of declarations) this.#namespaces.set(prefix, namespace);
    while (this.take("PREFIX", "prefix", "iriRef") || this.peek() === "BASE")
      if (this.take("BASE")) this.#base = this.take("iriRef").slice(1, -1);
  }

  /** The kind of the next token, or "" at the end. */
  peek(): string {
    return this.#tokens[this.#at]?.kind ?? "";
  }

  /** The next token's text if it is of one of these kinds, or else "". */
  take(...kinds: string[]): string {
    return kinds.includes(this.peek()) ? (this.#tokens[this.#at++]?.text ?? "") : "";
  }

  takeVariables(): string[] {
    const names: string[] = [];
    while (this.peek() === "variable") names.push(this.take("variable").slice(1));
    return names;
  }

  takeIri(): string | undefined {
    const text = this.take("iriRef", "prefixedName", "prefix");
    if (!text) return undefined;
    if (text.startsWith("<")) return resolveIri(text.slice(1, -1), this.#base);
    const colon = text.indexOf(":");
    return this.#namespaces.get(text.slice(0, colon)) + text.slice(colon + 1).replace(/\\(.)/g, "$1");
  }

  takeTerm(): Term | undefined {
    const iri = this.takeIri();
    if (iri !== undefined) return { type: "uri", value: iri };
    const truth = this.take("TRUE", "FALSE");
    if (truth) return { type: "literal", value: truth.toLowerCase(), datatype: `${XSD}boolean` };
    const number = this.take("integer", "fraction", "signed");
    const type = /e/i.test(number) ? "double" : number.includes(".") ? "decimal" : "integer";
    if (number) return { type: "literal", value: number, datatype: XSD + type };
    const quoted = this.take("string");
    if (!quoted) return undefined;
    const marks = /^("""|''')/.test(quoted) ? 3 : 1;
    const value = quoted.slice(marks, -marks).replace(/\\(.)/g, (_, mark: string) => escapes[mark] ?? mark);
    if (this.take("'^^'")) return { type: "literal", value, datatype: this.takeIri() };
    const language = this.take("language").slice(1).toLowerCase();
    return { type: "literal", value, ...(language && { "xml:lang": language }) };
  }
}

function parse(text: string): Sparql {
  try {
    return parseSparql(text.replace(/\\U(0000[Ff]{4}|(?!000|0010)[0-9A-Fa-f]{8})/g, toHalves), ["owl"]);
  } catch (error) {
    const { message } = error as Error;
    const cause = message.includes("call stack") ? "it is nested too deeply" : message;
    throw new HttpError(400, error instanceof RangeError ? `not valid SPARQL: ${cause}` : message);
  }
}

/** Released servers answer a query with an escape of what is no character, and read it as these two units. */
function toHalves(_: string, digits: string): string {
  const above = Number.parseInt(digits, 16) - 0x10000;
  return String.fromCodePoint(0xd800 + (above >> 10), 0xdc00 + (above & 0x3ff));
}

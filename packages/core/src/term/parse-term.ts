import { describeCharacter, InvalidValue } from "../invalid-value.js";
import {
  blankNode,
  DIR_LANG_STRING,
  findPlaceFault,
  LANG_STRING,
  literal,
  namedNode,
  type Place,
  quad,
  type Term,
  XSD_STRING,
} from "./term.js";

// The terminals of RDF 1.2 N-Triples, section 5.3.
const labelStart =
  "A-Za-z0-9_\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";
const labelRest = `\\u0300-\\u036F${labelStart}\\-\\xB7\\u203F\\u2040`;
const label = new RegExp(`[${labelStart}](?:[${labelRest}.]*[${labelRest}])?`, "uy");
const languageTag = /[A-Za-z]+(?:-[A-Za-z0-9]+)*/y;
const direction = /ltr|rtl/y;
const space = /[ \t]*/y;
const inLiteral = /[^"\\\n\r]*/y;
const inIri = /[^>\\]*/y;
const longEscape = /u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}/y;
const shortEscapes: Record<string, string> = {
  t: "\t",
  b: "\b",
  n: "\n",
  r: "\r",
  f: "\f",
  '"': '"',
  "'": "'",
  "\\": "\\",
};

/** Whether a text starts as a term of N-Triples does, and so as no bare IRI can. */
export function isWrittenTerm(text: string): boolean {
  return /^(["<]|_:)/.test(text);
}

/** Reads a bare IRI, or any term as N-Triples writes it. Throws `InvalidValue`; its IRIs are not checked. */
export function parseTerm(text: string, maxDepth = Infinity): Term {
  return isWrittenTerm(text) ? new TermParser(text, maxDepth).whole() : namedNode(text);
}

class TermParser {
  readonly #text: string;
  readonly #maxDepth: number;
  #at = 0;

  constructor(text: string, maxDepth: number) {
    this.#text = text;
    this.#maxDepth = maxDepth;
  }

  whole(): Term {
    const term = this.#term(0);
    if (this.#at < this.#text.length) throw this.#expected("the end of the term");
    return term;
  }

  #term(depth: number): Term {
    if (this.#take('"')) return this.#literal();
    if (this.#take("_:")) return blankNode(this.#require(label, "the label of a blank node"));
    if (this.#take("<<(")) return this.#triple(depth + 1);
    if (this.#text.startsWith("<<", this.#at)) throw this.#expected('"<<(", as RDF 1.2 starts a triple term');
    return namedNode(this.#iri());
  }

  #triple(depth: number): Term {
    if (depth > this.#maxDepth)
      throw new InvalidValue(
        "too_deep",
        `triple terms are nested over the limit of ${this.#maxDepth} (--max-json-depth)`,
      );
    const part = (place: Place): Term => {
      this.#match(space);
      const term = this.#term(depth);
      const fault = findPlaceFault(place, term.termType);
      if (fault) throw new InvalidValue("syntax", fault);
      return term;
    };
    const triple = quad(part("subject"), part("predicate"), part("object"));
    this.#match(space);
    if (!this.#take(")>>")) throw this.#expected('")>>"');
    return triple;
  }

  #iri(): string {
    if (!this.#take("<")) throw this.#expected("an IRI in < and >");
    return this.#until(">", inIri);
  }

  #literal(): Term {
    const text = this.#until('"', inLiteral);
    const end = this.#at;
    this.#match(space);
    if (this.#take("@")) {
      const language = this.#require(languageTag, "a language tag").toLowerCase();
      if (!this.#take("--")) return literal(text, LANG_STRING, language);
      return literal(text, DIR_LANG_STRING, language, this.#require(direction, "ltr or rtl"));
    }
    if (!this.#take("^^")) {
      this.#at = end;
      return literal(text, XSD_STRING);
    }
    this.#match(space);
    const datatype = this.#iri();
    if (datatype === LANG_STRING || datatype === DIR_LANG_STRING)
      throw new InvalidValue("syntax", "a literal of that datatype is written with @ and its language");
    return literal(text, datatype);
  }

  /** The text up to its closing sign, with its escapes read. */
  #until(closing: '"' | ">", plain: RegExp): string {
    let text = this.#match(plain) ?? "";
    while (!this.#take(closing)) {
      if (!this.#take("\\")) throw this.#expected(`the closing ${closing}`);
      text += this.#escaped(closing === '"') + this.#match(plain);
    }
    return text;
  }

  #escaped(mayBeShort: boolean): string {
    const short = mayBeShort ? shortEscapes[this.#text.charAt(this.#at)] : undefined;
    if (short) {
      this.#at++;
      return short;
    }
    const start = this.#at - 1;
    const code = Number.parseInt(this.#require(longEscape, "an escape of N-Triples").slice(1), 16);
    if (code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return String.fromCodePoint(code);
    const reason = code > 0x10ffff ? "syntax" : "lone_surrogate";
    throw new InvalidValue(reason, `the escape at position ${start} is not a Unicode character`);
  }

  #take(sign: string): boolean {
    const found = this.#text.startsWith(sign, this.#at);
    if (found) this.#at += sign.length;
    return found;
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.#text)?.[0];
    this.#at += found?.length ?? 0;
    return found;
  }

  #require(pattern: RegExp, what: string): string {
    const found = this.#match(pattern);
    if (found === undefined) throw this.#expected(what);
    return found;
  }

  #expected(what: string): InvalidValue {
    const found = describeCharacter(this.#text, this.#at);
    return new InvalidValue("syntax", `expected ${what} at position ${this.#at}, and found ${found}`);
  }
}

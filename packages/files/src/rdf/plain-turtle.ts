// Most statements of a large file of Turtle have a plain form: a subject, and lists of predicates and objects, of which
// each is one simple token. Those are read here with no string for any term. For any other, valid or not, the parser decides.

import { sameBytes, skip, tableOf, viewOf } from "@idem/core";
import { endOfIri, endOfLabel, endOfLiteral, NOT_PLAIN } from "./scan-statement.js";
import type { Scope } from "./scope.js";
import type { StatementList } from "./statement-list.js";
import { asRelative } from "./statements.js";

const LF = 0x0a;
const CR = 0x0d;
const QUOTE = 0x22;
const HASH = 0x23;
const COMMA = 0x2c;
const DOT = 0x2e;
const COLON = 0x3a;
const SEMICOLON = 0x3b;
const LESS = 0x3c;
const CARET = 0x5e;
const UNDERSCORE = 0x5f;
const SMALL_A = 0x61;
const space = tableOf(" \\t\\r\\n");
const inComment = tableOf("^\\r\\n");
const digit = tableOf("0-9");
const startsNumber = tableOf("0-9+\\-");
const inPrefix = tableOf("\\w\\-");
const startsLocal = tableOf("\\w:");
const inLocal = tableOf("\\w:\\-");
const endsTerm = tableOf(" \\t\\r\\n,;.");

const bytesOf = (text: string): DataView => viewOf(Buffer.from(text));
const XSD = "http://www.w3.org/2001/XMLSchema#";
const TYPE = bytesOf("http://www.w3.org/1999/02/22-rdf-syntax-ns#type");
const AS_INTEGER = bytesOf(`"^^<${XSD}integer>`);
const AS_DECIMAL = bytesOf(`"^^<${XSD}decimal>`);
const [OPEN_QUOTE, OPEN_IRI, CLOSE_IRI] = [bytesOf('"'), bytesOf("<"), bytesOf(">")];
const LONGEST_NAMESPACE = 1024;

/** Reads plain statements, and counts the lines of the document. */
export class PlainTurtle {
  line = 1;
  readonly #scope: Scope | undefined;
  /** By the hash of the prefix. Of two with one hash, only the later is plain. */
  readonly #prefixes = new Map<number, { prefix: DataView; namespace: DataView }>();
  #list!: StatementList;
  #bytes!: Buffer;
  #view!: DataView;
  /** The span of the term that was read last. */
  #start = 0;
  #end = 0;

  /** Without a scope, only IRIs are wanted. */
  constructor(scope: Scope | undefined) {
    this.#scope = scope;
  }

  declare(name: string, namespace: string): void {
    const prefix = Buffer.from(name);
    const hash = hashOf(prefix, 0, prefix.length);
    const isAbsolute = /^[a-z][a-z\d+.-]*:/i.test(namespace) && asRelative(namespace) === undefined;
    if (!isAbsolute || namespace.length > LONGEST_NAMESPACE) this.#prefixes.delete(hash);
    else this.#prefixes.set(hash, { prefix: viewOf(prefix), namespace: bytesOf(namespace) });
  }

  /** Adds the statements from `start` on, which is between two. Gives where the first is that is not plain, or not whole. */
  read(list: StatementList, start: number, graph: string): number {
    if (list !== this.#list) this.#view = viewOf(list.source);
    this.#list = list;
    this.#bytes = list.source;
    list.spans[6] = list.end;
    if (graph) list.writeText(graph);
    list.spans[7] = list.end;
    for (let at = start; ; ) {
      at = this.#skipSpace(at);
      const { line } = this;
      const { count } = list;
      const end = this.#statement(at);
      if (end === NOT_PLAIN) {
        this.line = line;
        list.count = count;
        return at;
      }
      at = end;
    }
  }

  #statement(start: number): number {
    const bytes = this.#bytes;
    let at = this.#next(bytes[start] === UNDERSCORE ? this.#blankNode(start) : this.#iri(start));
    this.#place(0);
    while (at !== NOT_PLAIN) {
      at = this.#next(this.#predicate(at));
      this.#place(1);
      while (at !== NOT_PLAIN) {
        at = this.#next(this.#object(at));
        this.#place(2);
        this.#list.add(this.line);
        if (at === NOT_PLAIN || bytes[at] !== COMMA) break;
        at = this.#skipSpace(at + 1);
      }
      if (at === NOT_PLAIN) break;
      const goesOn = bytes[at] === SEMICOLON;
      if (goesOn) at = this.#skipSpace(at + 1);
      if (bytes[at] === DOT && space[bytes[at + 1] ?? 0]) return at + 1;
      if (!goesOn) break;
    }
    return NOT_PLAIN;
  }

  /** From the end of a term to the next token. */
  #next(end: number): number {
    return end !== NOT_PLAIN && endsTerm[this.#bytes[end] ?? 0] ? this.#skipSpace(end) : NOT_PLAIN;
  }

  #predicate(start: number): number {
    if (this.#bytes[start] !== SMALL_A || !space[this.#bytes[start + 1] ?? 0]) return this.#iri(start);
    const from = this.#list.end;
    this.#list.write(TYPE);
    this.#setSpan(from, this.#list.end);
    return start + 1;
  }

  #object(start: number): number {
    const first = this.#bytes[start] ?? 0;
    if (first === UNDERSCORE) return this.#blankNode(start);
    if (first !== QUOTE && !startsNumber[first]) return this.#iri(start);
    const end = first === QUOTE ? this.#literal(start) : this.#number(start);
    if (!this.#scope) this.#setSpan(0, 0);
    return end;
  }

  #iri(start: number): number {
    if (this.#bytes[start] === LESS) {
      const end = endOfIri(this.#bytes, start);
      this.#setSpan(start + 1, end - 1);
      return end;
    }
    const from = this.#list.end;
    const end = this.#expand(start);
    this.#setSpan(from, this.#list.end);
    return end;
  }

  /** Writes the IRI of a prefixed name. */
  #expand(start: number): number {
    const bytes = this.#bytes;
    const colon = skip(inPrefix, bytes, start, bytes.length);
    const known = bytes[colon] === COLON ? this.#prefixes.get(hashOf(bytes, start, colon)) : undefined;
    const size = colon - start;
    if (known?.prefix.byteLength !== size || !sameBytes(known.prefix, 0, this.#view, start, size))
      return NOT_PLAIN;
    let end = colon + 1;
    if (startsLocal[bytes[end] ?? 0]) {
      do end = skip(inLocal, bytes, end + 1, bytes.length);
      while (bytes[end] === DOT && inLocal[bytes[end + 1] ?? 0]);
    }
    this.#list.write(known.namespace);
    this.#list.writeSource(colon + 1, end);
    return end;
  }

  #blankNode(start: number): number {
    const end = endOfLabel(this.#bytes, start);
    const from = this.#list.end;
    if (end === NOT_PLAIN || this.#scope?.isLoaded === false) return NOT_PLAIN;
    if (this.#scope) this.#list.writeBlankNode(start, end, this.#scope);
    this.#setSpan(from, this.#list.end);
    return end;
  }

  #literal(start: number): number {
    const bytes = this.#bytes;
    const list = this.#list;
    const end = endOfLiteral(bytes, start);
    this.#setSpan(start, end);
    if (end === NOT_PLAIN || bytes[end - 1] !== QUOTE || bytes[end] !== CARET || bytes[end + 1] !== CARET)
      return end;
    const from = list.end;
    list.writeSource(start, end + 2);
    list.write(OPEN_IRI);
    const endOfType = this.#expand(end + 2);
    list.write(CLOSE_IRI);
    this.#setSpan(from, list.end);
    return endOfType;
  }

  #number(start: number): number {
    const bytes = this.#bytes;
    const list = this.#list;
    const whole = skip(digit, bytes, start + 1, bytes.length);
    if (!digit[bytes[whole - 1] as number]) return NOT_PLAIN;
    const hasFraction = bytes[whole] === DOT && digit[bytes[whole + 1] ?? 0];
    const end = hasFraction ? skip(digit, bytes, whole + 1, bytes.length) : whole;
    const from = list.end;
    list.write(OPEN_QUOTE);
    list.writeSource(start, end);
    list.write(hasFraction ? AS_DECIMAL : AS_INTEGER);
    this.#setSpan(from, list.end);
    return end;
  }

  /** Makes the term that was read last the subject, the predicate or the object. */
  #place(place: number): void {
    this.#list.spans[place * 2] = this.#start;
    this.#list.spans[place * 2 + 1] = this.#end;
  }

  #setSpan(start: number, end: number): void {
    this.#start = start;
    this.#end = end;
  }

  /** Comments too, but for one whose line has not ended. */
  #skipSpace(start: number): number {
    const bytes = this.#bytes;
    let at = start;
    for (; at < bytes.length; at++) {
      const byte = bytes[at] as number;
      if (byte === HASH) {
        const end = skip(inComment, bytes, at, bytes.length);
        if (end === bytes.length) break;
        at = end - 1;
      } else if (!space[byte]) break;
      else if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) this.line++;
    }
    return at;
  }
}

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (hash * 31 + (bytes[at] as number)) & 0xffffff;
  return hash;
}

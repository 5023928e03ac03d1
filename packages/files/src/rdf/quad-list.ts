import {
  batchOf,
  checkWellFormed,
  findPlaceFault,
  InvalidValue,
  type Place,
  places,
  type TermInput,
  writeTerm,
} from "@idem/core";
import { DataFactory } from "n3";
import {
  asRelative,
  type BadStatement,
  type RdfOptions,
  RELATIVE,
  type Statements,
  WIDTH,
} from "./statements.js";

/** Takes the quads of a parser, which must make its terms with {@link factory}. */
export class QuadList {
  readonly factory: typeof DataFactory;
  /** {@link WIDTH} for each statement. */
  texts: string[] = [];
  lines: number[] = [];
  bad: BadStatement[] = [];
  readonly #onlyIris: boolean;

  constructor({ scope }: RdfOptions) {
    this.#onlyIris = !scope;
    const blankNode = (label?: string): ReturnType<typeof DataFactory.blankNode> =>
      DataFactory.blankNode(scope ? scope.labelOf(label) : label);
    // The parser of JSON-LD gives null for no datatype.
    const literal: typeof DataFactory.literal = (text, type) => DataFactory.literal(text, type ?? undefined);
    this.factory = { ...DataFactory, blankNode, literal };
  }

  add(quad: TermInput, line: number): void {
    const count = this.texts.length;
    try {
      this.#addTerm(quad.subject, "subject");
      this.#addTerm(quad.predicate, "predicate");
      this.#addTerm(quad.object, "object");
      this.#addTerm(quad.graph, "graph");
      this.lines.push(line);
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
      this.texts.length = count;
      this.bad.push({ line, text: describe(quad), fault: error.message });
    }
    if (!this.#onlyIris) return;
    for (const term of [quad.subject, quad.object]) if (term?.termType === "Quad") this.add(term, line);
  }

  /** Gives all that was added, and starts anew. */
  take(): Statements {
    const { texts, lines, bad } = this;
    this.clear();
    return { terms: batchOf(texts), lineOf: (place) => lines[Math.floor(place / WIDTH)] as number, bad };
  }

  clear(): void {
    this.texts = [];
    this.lines = [];
    this.bad = [];
  }

  #addTerm(term: TermInput | undefined, place: Place): void {
    const text = this.#onlyIris ? iriOf(term as TermInput) : textOf(term as TermInput, place);
    checkWellFormed(text);
    this.texts.push(text);
  }
}

function iriOf(term: TermInput): string {
  return term.termType === "NamedNode" ? term.value : "";
}

function textOf(term: TermInput, place: Place): string {
  const { termType, value } = term;
  if (termType === "DefaultGraph" && place === "graph") return "";
  // Most terms are IRIs, which need no more than this.
  if (termType === "NamedNode" && value.startsWith("http")) return value;
  const fault = findPlaceFault(place, termType) ?? (hasRelativeIri(term) ? RELATIVE : undefined);
  if (fault) throw new InvalidValue("syntax", fault);
  return writeTerm(term);
}

function hasRelativeIri(term: TermInput | undefined): boolean {
  if (term?.termType === "Quad") return places.some((place) => hasRelativeIri(term[place]));
  if (term?.termType === "Literal") return hasRelativeIri(term.datatype);
  return term?.termType === "NamedNode" && asRelative(term.value) !== undefined;
}

/** About as N-Quads would have it, for one who is to find the statement. */
function describe(term: TermInput | undefined): string {
  if (!term) return "";
  if (term.termType === "Quad")
    return places
      .map((place) => describe(term[place]))
      .join(" ")
      .trim();
  if (term.termType === "NamedNode") return `<${asRelative(term.value) ?? term.value}>`;
  if (term.termType === "Literal")
    return JSON.stringify(term.value) + (term.language ? `@${term.language}` : "");
  return term.termType === "BlankNode" ? `_:${term.value}` : term.value;
}

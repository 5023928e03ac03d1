// RDF terms in the shape of the RDF/JS data model, so that they work with the libraries that follow it.

export const XSD_STRING = "http://www.w3.org/2001/XMLSchema#string";
export const LANG_STRING = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";
export const DIR_LANG_STRING = "http://www.w3.org/1999/02/22-rdf-syntax-ns#dirLangString";

/** A term or a quad of any RDF/JS library. */
export interface TermInput {
  readonly termType: string;
  readonly value: string;
  readonly language?: string;
  readonly direction?: string | null;
  readonly datatype?: TermInput;
  readonly subject?: TermInput;
  readonly predicate?: TermInput;
  readonly object?: TermInput;
  readonly graph?: TermInput;
}

interface TermOf<Type extends string, Value extends string = string> {
  readonly termType: Type;
  readonly value: Value;
  equals(other: TermInput | null | undefined): boolean;
}

type NamedNode = TermOf<"NamedNode">;
type BlankNode = TermOf<"BlankNode">;

interface Literal extends TermOf<"Literal"> {
  readonly language: string;
  readonly direction: "ltr" | "rtl" | "";
  readonly datatype: NamedNode;
}

/** A statement; or, in the default graph, a triple term. */
export interface Quad extends TermOf<"Quad", ""> {
  readonly subject: NamedNode | BlankNode;
  readonly predicate: NamedNode;
  readonly object: Term;
  readonly graph: NamedNode | BlankNode | TermOf<"DefaultGraph", "">;
}

export type Term = NamedNode | BlankNode | Literal | Quad;

class PlainTerm {
  constructor(
    readonly termType: string,
    readonly value: string,
  ) {}

  equals(other: TermInput | null | undefined): boolean {
    return isSame(this, other ?? undefined);
  }
}

export function namedNode(iri: string): NamedNode {
  return new PlainTerm("NamedNode", iri) as NamedNode;
}

export function blankNode(label: string): BlankNode {
  return new PlainTerm("BlankNode", label) as BlankNode;
}

export function literal(text: string, datatype: string, language = "", direction = ""): Literal {
  const parts = { language, direction, datatype: namedNode(datatype) };
  return Object.assign(new PlainTerm("Literal", text), parts) as Literal;
}

/** The terms must fit their places. */
export function quad(subject: Term, predicate: Term, object: Term, graph?: Term): Quad {
  const parts = { subject, predicate, object, graph: graph ?? new PlainTerm("DefaultGraph", "") };
  return Object.assign(new PlainTerm("Quad", ""), parts) as Quad;
}

export const places = ["subject", "predicate", "object", "graph"] as const;
export type Place = (typeof places)[number];

const nouns: Record<string, string> = {
  NamedNode: "an IRI",
  BlankNode: "a blank node",
  Literal: "a literal",
  Quad: "a triple term",
};

/** Why RDF allows no term of this type in this place of a statement, or nothing if it does. */
export function findPlaceFault(place: Place, termType: string): string | undefined {
  if (termType === "NamedNode" || (place === "object" && termType in nouns)) return undefined;
  if (termType === "BlankNode" && place !== "predicate") return undefined;
  return `${nouns[termType] ?? `a ${termType}`} cannot be the ${place} of a statement`;
}

function isSame(a: TermInput | undefined, b: TermInput | undefined): boolean {
  if (!a || !b) return a === b;
  if (a.termType !== b.termType || a.value !== b.value) return false;
  if (a.termType === "Quad") return places.every((place) => isSame(a[place], b[place]));
  return (
    a.termType !== "Literal" ||
    (a.language === b.language &&
      (a.direction || "") === (b.direction || "") &&
      isSame(a.datatype, b.datatype))
  );
}

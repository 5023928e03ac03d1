import type { Row } from "../row.js";

export interface RdfOptions {
  readonly base?: string;
  readonly fetchContexts?: boolean;
  readonly onPrefix?: (prefix: string, namespace: string) => void;
}

export interface Term {
  readonly termType: string;
  readonly value: string;
}

/** The base when there is none. Parsers differ in whether they keep, drop or refuse a relative IRI. */
export const NO_BASE = "no-base://no-base/";

/** Adds a row for each IRI of a quad, and of the triples quoted in it. Datatypes are left out. */
export function addIris(term: Term, add: (value: string, fault?: string) => void): void {
  if (term.termType === "Quad") {
    const { subject, predicate, object, graph } = term as Term &
      Record<"subject" | "predicate" | "object" | "graph", Term>;
    for (const part of [subject, predicate, object, graph]) addIris(part, add);
  } else if (term.termType === "NamedNode") {
    if (!term.value.startsWith("no-base:")) add(term.value);
    else add(term.value.replace(/^no-base:(\/\/no-base\/)?/, ""), "the IRI is relative; give --base");
  }
}

/** Gathers the rows of one chunk, each IRI once. */
export class IriRows {
  #rows = new Map<string, Row>();

  add(quad: Term, line: number): void {
    addIris(quad, (value, fault) => {
      if (!this.#rows.has(value)) this.#rows.set(value, { line, values: [value], fault });
    });
  }

  addBad(line: number, text: string, fault: string): void {
    this.#rows.set(`\n${line}`, { line, values: [text], fault });
  }

  take(): Row[] {
    const rows = [...this.#rows.values()];
    this.#rows = new Map();
    return rows;
  }
}

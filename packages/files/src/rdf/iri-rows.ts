import type { Row } from "../text/row.js";

export interface RdfOptions {
  readonly base?: string;
  readonly fetchContexts?: boolean;
  readonly onPrefix?: (prefix: string, namespace: string) => void;
}

export interface Term extends Partial<Record<"subject" | "predicate" | "object" | "graph", Term>> {
  readonly termType: string;
  readonly value: string;
}

/** The base when there is none. Parsers differ in whether they keep, drop or refuse a relative IRI. */
export const NO_BASE = "no-base://no-base/";

/** Gathers the rows of one chunk, each IRI once. */
export class IriRows {
  #rows = new Map<string, Row>();

  /** Adds a row for each IRI of a quad, and of the triples quoted in it. Datatypes are left out. */
  add(term: Term, line: number): void {
    if (term.termType === "Quad") {
      for (const part of [term.subject, term.predicate, term.object, term.graph])
        this.add(part as Term, line);
    } else if (term.termType === "NamedNode") {
      const isRelative = term.value.startsWith("no-base:");
      const value = isRelative ? term.value.replace(/^no-base:(\/\/no-base\/)?/, "") : term.value;
      const fault = isRelative ? "the IRI is relative; give --base" : undefined;
      if (!this.#rows.has(value)) this.#rows.set(value, { line, values: [value], fault });
    }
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

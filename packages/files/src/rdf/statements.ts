import type { Batch } from "@idem/core";
import type { ReadListener } from "../bytes/open-bytes.js";
import type { Scope } from "./scope.js";

export interface RdfOptions extends ReadListener {
  readonly base?: string;
  readonly fetchContexts?: boolean;
  readonly onPrefix?: (prefix: string, namespace: string) => void;
  /** The scope of blank nodes. Without one, only IRIs are wanted. */
  readonly scope?: Scope;
}

/** The base when there is none. Parsers differ in whether they keep, drop or refuse a relative IRI. */
export const NO_BASE = "no-base://no-base/";
export const RELATIVE = "the IRI is relative; give --base";

/** An IRI as it was written, if there was no base to resolve it against. */
export function asRelative(iri: string): string | undefined {
  return iri.startsWith("no-base:") ? iri.replace(/^no-base:(\/\/no-base\/)?/, "") : undefined;
}

/** Subject, predicate, object and graph. */
export const WIDTH = 4;

/** A run of the statements of a document, in its order. */
export interface Statements {
  /**
   * {@link WIDTH} for each statement, as a register of terms takes them. The default graph is empty; and where only
   * IRIs are wanted, so is any other term, and a triple term is a statement of its own.
   */
  readonly terms: Batch;
  /** The line of the term at a place. */
  readonly lineOf: (place: number) => number;
  /** What could not be read as a statement. */
  readonly bad: readonly BadStatement[];
}

export interface BadStatement {
  readonly line: number;
  readonly text: string;
  readonly fault: string;
}

/** Cuts a run that is too long to be numbered at once, as all of a JSON-LD document may be. */
export function* inShortRuns({ terms, lineOf, bad }: Statements): Generator<Statements, void> {
  const most = WIDTH * 2 ** 13;
  for (let from = 0; from === 0 || from < terms.length; from += most) {
    const part = terms.slice(from, Math.min(from + most, terms.length));
    yield { terms: part, lineOf: (place) => lineOf(from + place), bad: from === 0 ? bad : [] };
  }
}

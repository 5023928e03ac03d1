import {
  blankNode,
  checkWellFormed,
  InvalidValue,
  MAX_JSON_DEPTH,
  parseTerm,
  places,
  quad,
  scopedLabel,
  splitLabel,
  type Term,
  type TermInput,
  writeTerm,
} from "@idem/core";
import { describe } from "../errors/arguments.js";
import { IdemError } from "../errors/idem-error.js";
import type { Codec } from "./codec.js";

/** Blank nodes go in under a scope, and those of that scope come out as they went in. Those of others keep theirs. */
export function termCodec(scope: string): Codec<TermInput, Term> {
  function scoped(label: string): string {
    checkWellFormed(label);
    return splitLabel(label) ? label : scopedLabel(scope, label);
  }
  function unscoped(term: Term): Term {
    if (term.termType === "Quad") return quad(unscoped(term.subject), term.predicate, unscoped(term.object));
    const parts = term.termType === "BlankNode" ? splitLabel(term.value) : undefined;
    return parts?.scope === scope && parts.label ? blankNode(parts.label) : term;
  }
  return {
    encode(term) {
      checkShape(term, 0);
      const text = writeTerm(term, scoped);
      checkWellFormed(text);
      return text;
    },
    decode(text) {
      try {
        return unscoped(parseTerm(text));
      } catch (cause) {
        const message = `a value is no term of RDF (${(cause as Error).message}); read this register with uris()`;
        throw new IdemError("failed_precondition", message, { cause });
      }
    },
  };
}

function checkShape(term: TermInput | undefined, depth: number): void {
  if (typeof term?.termType !== "string" || typeof term.value !== "string")
    throw new InvalidValue("syntax", `expected a term of RDF/JS, not ${describe(term)}`);
  if (depth > MAX_JSON_DEPTH)
    throw new InvalidValue("too_deep", "a term is nested too deeply, or holds itself");
  for (const part of ["datatype", ...places] as const) if (term[part]) checkShape(term[part], depth + 1);
}

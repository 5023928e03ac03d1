import type { Batch } from "../batch/batch.js";
import type { BatchBuilder } from "../batch/batch-builder.js";
import { checkWellFormed, InvalidValue } from "../invalid-value.js";
import { checkSize, type ValueLimits } from "../limits.js";
import { utf8Length } from "../runtime.js";
import { checkUri } from "../uri/check-uri.js";
import { isWrittenTerm, parseTerm } from "./parse-term.js";
import { isPlainTerm } from "./plain-term.js";
import { type Term, XSD_STRING } from "./term.js";
import { writeTerm } from "./write-term.js";

/** The stored form of a term, which has as much room as a JSON document. Throws `InvalidValue`. */
export function canonicalTerm(text: string, limits: ValueLimits): string {
  if (!isWrittenTerm(text)) return checkUri(text, "iri", limits);
  checkSize(text, limits.maxJsonBytes, "--max-json-bytes");
  checkWellFormed(text);
  const term = parseTerm(text, limits.maxJsonDepth);
  const canonical = writeTerm(term);
  try {
    checkIris(term, limits);
  } catch (error) {
    const { reason, message } = error as InvalidValue;
    throw new InvalidValue(reason, message, reason === "too_long" ? canonical : undefined);
  }
  const size = utf8Length(canonical);
  if (size <= limits.maxJsonBytes) return canonical;
  const cause = `${size} bytes, with its escapes, are over the limit of ${limits.maxJsonBytes} (--max-json-bytes)`;
  throw new InvalidValue("too_long", cause, canonical);
}

/** {@link canonicalTerm} from one batch into the next. A value becomes a string only if it is unusual. */
export function addCanonicalTerm(to: BatchBuilder, from: Batch, i: number, limits: ValueLimits): void {
  if (isCanonicalTerm(from, i, limits)) to.addBytes(from.view, from.start(i), from.end(i));
  else to.addText(canonicalTerm(from.text(i), limits));
}

/** Whether its bytes alone show that {@link canonicalTerm} leaves a value as it is. */
export function isCanonicalTerm(batch: Batch, i: number, limits: ValueLimits): boolean {
  const fits = batch.size(i) <= Math.min(limits.maxUriBytes, limits.maxJsonBytes);
  return fits && isPlainTerm(batch.bytes, batch.start(i), batch.end(i));
}

function checkIris(term: Term, limits: ValueLimits, role = ""): void {
  if (term.termType === "Quad") {
    for (const place of ["subject", "predicate", "object"] as const)
      checkIris(term[place], limits, `the ${place}`);
  } else if (term.termType === "Literal") {
    if (!term.language && term.datatype.value !== XSD_STRING)
      checkIris(term.datatype, limits, "the datatype");
  } else if (term.termType === "NamedNode") {
    try {
      checkUri(term.value, "iri", limits);
    } catch (error) {
      const { reason, message } = error as InvalidValue;
      throw role ? new InvalidValue(reason, `in ${role}, ${message}`) : error;
    }
  }
}

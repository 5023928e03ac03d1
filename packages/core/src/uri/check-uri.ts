import type { Batch } from "../batch/batch.js";
import type { BatchBuilder } from "../batch/batch-builder.js";
import { checkWellFormed, InvalidValue } from "../invalid-value.js";
import { checkSize, type ValueLimits } from "../limits.js";
import { hasCommonForm } from "./common-form.js";
import { findSyntaxFault } from "./syntax.js";

/** What a URI register accepts: RFC 3987, RFC 3986, any non-empty string, or any term of RDF. */
export type Syntax = "iri" | "uri" | "any" | "term";

/** Whether `wider` accepts all that `syntax` does, and gives it the same IDs. `any` would part a term's spellings. */
export function isWider(wider: Syntax, syntax: Syntax): boolean {
  return wider === syntax || syntax === "uri" || (syntax === "iri" && wider !== "uri");
}

/** Returns `text`, which is its own canonical form, or throws {@link InvalidValue}. */
export function checkUri(text: string, syntax: Exclude<Syntax, "term">, limits: ValueLimits): string {
  checkSize(text, limits.maxUriBytes, "--max-uri-bytes");
  const fault = syntax === "any" ? undefined : findSyntaxFault(text, syntax);
  if (syntax !== "any" && fault === undefined) return text;

  checkWellFormed(text);
  const nul = text.indexOf("\0");
  if (nul >= 0) throw new InvalidValue("nul", `a NUL (\\u0000) at position ${nul} cannot be stored`);
  if (fault !== undefined) throw new InvalidValue("syntax", fault);
  return text;
}

/** {@link checkUri} from one batch into the next. A value becomes a string only if it is unusual. */
export function addCheckedUri(
  to: BatchBuilder,
  from: Batch,
  i: number,
  syntax: Exclude<Syntax, "term">,
  limits: ValueLimits,
): void {
  if (!isPlainUri(from, i, syntax, limits)) checkUri(from.text(i), syntax, limits);
  to.addBytes(from.view, from.start(i), from.end(i));
}

/** Whether its bytes alone show that {@link checkUri} takes a value. */
export function isPlainUri(
  batch: Batch,
  i: number,
  syntax: Exclude<Syntax, "term">,
  limits: ValueLimits,
): boolean {
  const start = batch.start(i);
  const end = batch.end(i);
  if (end === start || end - start > limits.maxUriBytes) return false;
  return syntax === "any" ? !hasNul(batch.bytes, start, end) : hasCommonForm(batch.bytes, start, end);
}

function hasNul(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] === 0) return true;
  return false;
}

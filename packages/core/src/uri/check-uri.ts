import { checkWellFormed, InvalidValue } from "../invalid-value.js";
import { checkSize, type ValueLimits } from "../limits.js";
import { findSyntaxFault } from "./syntax.js";

/** What a URI register accepts: RFC 3987, RFC 3986, or any non-empty string. */
export type Syntax = "iri" | "uri" | "any";

/** Whether `wider` accepts all that `syntax` does. */
export function isWider(wider: Syntax, syntax: Syntax): boolean {
  const order = ["uri", "iri", "any"];
  return order.indexOf(wider) >= order.indexOf(syntax);
}

/** Returns `text`, which is its own canonical form, or throws {@link InvalidValue}. */
export function checkUri(text: string, syntax: Syntax, limits: ValueLimits): string {
  checkSize(text, limits.maxUriBytes, "--max-uri-bytes");
  const fault = syntax === "any" ? undefined : findSyntaxFault(text, syntax);
  if (syntax !== "any" && fault === undefined) return text;

  checkWellFormed(text);
  const nul = text.indexOf("\0");
  if (nul >= 0) throw new InvalidValue("nul", `a NUL (\\u0000) at position ${nul} cannot be stored`);
  if (fault !== undefined) throw new InvalidValue("syntax", fault);
  return text;
}

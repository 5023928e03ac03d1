import { canonicalJson, checkUri, type ValueLimits } from "@idem/core";
import type { RegisterRow } from "../postgres/catalog.js";

/** All that tells a register of URIs from one of JSON. */
export interface KindRules {
  /** What the API calls the values. */
  readonly field: "uris" | "documents";
  /** Throws `InvalidValue`. */
  readonly canonical: (text: string) => string;
}

export function rulesOf({ kind, syntax }: RegisterRow, limits: ValueLimits): KindRules {
  return kind === "uri"
    ? { field: "uris", canonical: (text) => checkUri(text, syntax ?? "iri", limits) }
    : { field: "documents", canonical: (text) => canonicalJson(text, limits) };
}

import type { RegisterInfo } from "@idem/api";
import {
  addCanonicalJson,
  addCanonicalTerm,
  addCheckedUri,
  type Batch,
  type BatchBuilder,
  isCanonicalTerm,
  isPlainUri,
  type ValueLimits,
} from "@idem/core";

/** All that tells a register of URIs from one of JSON. */
export interface KindRules {
  /** What the API calls the values. */
  readonly field: "uris" | "documents";
  /** Whether a value is plainly valid, and canonical as it stands. */
  readonly isPlain?: (values: Batch, i: number) => boolean;
  /** Adds the canonical form of one value to a batch. Throws `InvalidValue`. */
  readonly addCanonical: (to: BatchBuilder, from: Batch, i: number) => void;
}

export function rulesOf({ kind, syntax }: RegisterInfo, limits: ValueLimits): KindRules {
  if (kind === "json")
    return {
      field: "documents",
      addCanonical: (to, from, i) => addCanonicalJson(to, from, i, limits),
    };
  if (syntax === "term")
    return {
      field: "uris",
      isPlain: (values, i) => isCanonicalTerm(values, i, limits),
      addCanonical: (to, from, i) => addCanonicalTerm(to, from, i, limits),
    };
  return {
    field: "uris",
    isPlain: (values, i) => isPlainUri(values, i, syntax ?? "iri", limits),
    addCanonical: (to, from, i) => addCheckedUri(to, from, i, syntax ?? "iri", limits),
  };
}

import type { RegisterInfo } from "@idem/api";
import {
  addCanonicalJson,
  addCanonicalTerm,
  addCheckedUri,
  type Batch,
  type BatchBuilder,
  type InvalidValue,
  type ValueLimits,
} from "@idem/core";

/** All that tells a register of URIs from one of JSON. */
export interface KindRules {
  /** What the API calls the values. */
  readonly field: "uris" | "documents";
  /** Adds the canonical form of one value to a batch. Throws `InvalidValue`. */
  readonly addCanonical: (to: BatchBuilder, from: Batch, i: number) => void;
  /** The form in which a value that only a limit has refused may be in the table all the same. */
  readonly storedForm: (text: string, error: InvalidValue) => string | undefined;
}

export function rulesOf({ kind, syntax, storage }: RegisterInfo, limits: ValueLimits): KindRules {
  // Text that is unchecked must not reach an adopted table, which would parse it.
  const storedForm = (text: string, { reason, canonical }: InvalidValue): string | undefined =>
    canonical ??
    (storage !== "adopted" && ["too_long", "too_deep", "number_too_long"].includes(reason)
      ? text
      : undefined);
  if (kind === "json")
    return {
      field: "documents",
      addCanonical: (to, from, i) => addCanonicalJson(to, from, i, limits),
      storedForm,
    };
  if (syntax === "term")
    return {
      field: "uris",
      addCanonical: (to, from, i) => addCanonicalTerm(to, from, i, limits),
      storedForm,
    };
  return {
    field: "uris",
    addCanonical: (to, from, i) => addCheckedUri(to, from, i, syntax ?? "iri", limits),
    storedForm,
  };
}

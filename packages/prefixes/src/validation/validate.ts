import type { RE2JS } from "re2js";
import { readPatterns } from "../contexts/patterns.js";
import { toConverter } from "../converter.js";
import { once } from "../once.js";
import { type PrefixesInput, splitCurie } from "../record.js";
import { compilePattern } from "./compile-pattern.js";

export type Verdict = "valid" | "unparsable" | "unknown_prefix" | "pattern_mismatch";

type Patterned = { readonly pattern?: string };
const compiled = new WeakMap<Patterned, RE2JS>();
const bioregistry = /* @__PURE__ */ once(
  () => new Map([...readPatterns()].map(([prefix, pattern]) => [prefix, { pattern }])),
);

/**
 * Checks a CURIE against the pattern of its prefix, which is found in any case: in `converter`, or without
 * one in the Bioregistry. A prefix with no pattern takes any local ID that is not empty and has no white space.
 */
export function validateCurie(curie: string, converter?: PrefixesInput): Verdict {
  const parts = splitCurie(curie);
  if (!parts?.localId) return "unparsable";
  const { prefix, localId } = parts;
  const record: Patterned | undefined = converter
    ? toConverter(converter).get(prefix, { anyCase: true })
    : bioregistry().get(prefix.toLowerCase());
  if (!record)
    return prefix && !/\s/.test(curie) && !localId.startsWith("//") ? "unknown_prefix" : "unparsable";
  if (!record.pattern) return /\s/.test(localId) ? "unparsable" : "valid";
  const matcher = compiled.get(record) ?? compilePattern(record.pattern);
  compiled.set(record, matcher);
  return matcher.matches(localId) ? "valid" : "pattern_mismatch";
}

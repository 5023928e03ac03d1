import type { RE2JS } from "re2js";
import { readPatterns } from "../contexts/patterns.js";
import { splitLines } from "../contexts/split-lines.js";
import { toConverter } from "../converter.js";
import { synonyms } from "../gen/synonyms.js";
import { once } from "../once.js";
import { type PrefixesInput, splitCurie } from "../record.js";
import { compilePattern } from "./compile-pattern.js";

export type Verdict = "valid" | "unparsable" | "unknown_prefix" | "pattern_mismatch";

type Patterned = { readonly pattern?: string };
const compiled = new WeakMap<Patterned, RE2JS>();
/** Each prefix as it is; and each prefix and synonym, folded. */
const bioregistry = /* @__PURE__ */ once(() => {
  const entries = new Map([...readPatterns()].map(([prefix, pattern]) => [prefix, { pattern }]));
  const others = splitLines(synonyms).map((line) => line.split("\t") as [string, string]);
  const owners = [...[...entries.keys()].map((prefix) => [fold(prefix), prefix] as const), ...others];
  return new Map([...owners.map(([name, owner]) => [name, entries.get(owner)] as const), ...entries]);
});

/** The Bioregistry disregards case and these signs. */
function fold(prefix: string): string {
  return prefix.toLowerCase().replace(/[ ._/-]/g, "");
}

/**
 * Checks a CURIE against the pattern of its prefix, which is found in any case: in `converter`, or without
 * one in the Bioregistry, with its synonyms. A prefix with no pattern takes any local ID that is not empty and has no white space.
 */
export function validateCurie(curie: string, converter?: PrefixesInput): Verdict {
  const parts = splitCurie(curie);
  if (!parts?.localId) return "unparsable";
  const { prefix, localId } = parts;
  const record: Patterned | undefined = converter
    ? toConverter(converter).get(prefix, { anyCase: true })
    : (bioregistry().get(prefix.toLowerCase()) ?? bioregistry().get(fold(prefix)));
  if (!record)
    return prefix && !/\s/.test(curie) && !localId.startsWith("//") ? "unknown_prefix" : "unparsable";
  if (!record.pattern) return /\s/.test(localId) ? "unparsable" : "valid";
  const matcher = compiled.get(record) ?? compilePattern(record.pattern);
  compiled.set(record, matcher);
  return matcher.matches(localId) ? "valid" : "pattern_mismatch";
}

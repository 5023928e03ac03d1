import { RE2JS } from "re2js";
import { readPatterns } from "./contexts/built-in.js";
import type { Converter } from "./converter.js";
import { once } from "./once.js";
import { PrefixError, quote } from "./prefix-error.js";
import { splitCurie } from "./record.js";
import { isNcName } from "./xml-names.js";

export type Verdict = "valid" | "unparsable" | "unknown_prefix" | "pattern_mismatch";

/** Matching costs at most this many steps a character. The Bioregistry's largest pattern has under a tenth. */
const MAX_PROGRAM_SIZE = 10_000;

type Patterned = { readonly pattern?: string };
const compiled = new WeakMap<Patterned, RE2JS>();
const bioregistry = once(
  () => new Map([...readPatterns()].map(([prefix, pattern]) => [prefix, { pattern }])),
);

/**
 * Checks a CURIE against the pattern of its prefix, which is found in any case: in `converter`, or without
 * one in the Bioregistry. A prefix with no pattern takes any local ID that is not empty and has no white space.
 */
export function validateCurie(curie: string, converter?: Converter): Verdict {
  const parts = splitCurie(curie);
  if (!parts?.localId) return "unparsable";
  const { prefix, localId } = parts;
  const record: Patterned | undefined = converter
    ? converter.get(prefix, { anyCase: true })
    : bioregistry().get(prefix.toLowerCase());
  if (!record)
    return prefix && !/\s/.test(curie) && !localId.startsWith("//") ? "unknown_prefix" : "unparsable";
  if (!record.pattern) return /\s/.test(localId) ? "unparsable" : "valid";
  const matcher = compiled.get(record) ?? compilePattern(record.pattern);
  compiled.set(record, matcher);
  return matcher.matches(localId) ? "valid" : "pattern_mismatch";
}

/** Throws unless the pattern can be matched in time linear in the local ID. */
export function compilePattern(pattern: string): RE2JS {
  let cause = "it is too large";
  try {
    const matcher = pattern.length <= MAX_PROGRAM_SIZE ? RE2JS.compile(pattern) : undefined;
    if (matcher && matcher.programSize() <= MAX_PROGRAM_SIZE) return matcher;
  } catch (error) {
    cause = (error as Error).message;
  }
  throw new PrefixError("invalid", `the pattern ${quote(pattern)} cannot be used: ${cause}`);
}

/** Whether the text has the form of the W3C's CURIE Syntax 1.0, whatever its prefix means. It may have none. */
export function isW3cCurie(text: string): boolean {
  const curie = /^\[.*\]$/s.test(text) ? text.slice(1, -1) : text;
  const colon = curie.indexOf(":");
  const reference = curie.slice(colon + 1);
  return (
    curie !== "" &&
    (colon <= 0 || isNcName(curie.slice(0, colon))) &&
    !/^\/\/|[\p{Cc}\s<>"{}|\\^`[\]]|%(?![0-9A-Fa-f]{2})/u.test(reference) &&
    reference.indexOf("#") === reference.lastIndexOf("#")
  );
}

import { RE2JS } from "re2js";
import { PrefixError, quote } from "../prefix-error.js";

/** Matching costs at most this many steps a character. The Bioregistry's largest pattern has under a tenth. */
const MAX_PROGRAM_SIZE = 10_000;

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

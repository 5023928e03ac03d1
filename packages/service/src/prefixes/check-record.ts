import { checkSize, checkWellFormed, InvalidValue, type ValueLimits } from "@idem/core";
import { compilePattern, type NewRecord, PrefixError, quote } from "@idem/prefixes";

/** Refuses what a shared context cannot hold. Throws `InvalidValue`. */
export function checkRecord(record: Partial<NewRecord>, limits: ValueLimits): void {
  const { prefix, namespace, prefixSynonyms = [], namespaceSynonyms = [], pattern } = record;
  for (const spelling of [prefix ?? [], prefixSynonyms].flat()) {
    checkSpelling("prefix", spelling, limits.maxPrefixBytes);
    if (spelling.includes(":"))
      throw new InvalidValue(
        "syntax",
        `the prefix ${quote(spelling)} holds a colon, at which a CURIE is split`,
      );
  }
  for (const spelling of [namespace ?? [], namespaceSynonyms].flat())
    checkSpelling("namespace", spelling, limits.maxNamespaceBytes);
  if (!pattern) return;
  if (pattern.includes("\0")) throw new InvalidValue("nul", "the pattern holds U+0000; write it as \\x00");
  try {
    compilePattern(pattern);
  } catch (error) {
    throw error instanceof PrefixError ? new InvalidValue("syntax", error.message) : error;
  }
}

function checkSpelling(half: string, spelling: string, limit: number): void {
  if (spelling === "") throw new InvalidValue("empty", `the ${half} is empty`);
  checkSize(spelling, limit, `--max-${half}-bytes`);
  checkWellFormed(spelling);
  if (/\p{Cc}/u.test(spelling)) {
    const reason = spelling.includes("\0") ? "nul" : "syntax";
    throw new InvalidValue(reason, `the ${half} ${quote(spelling)} holds a control character`);
  }
}

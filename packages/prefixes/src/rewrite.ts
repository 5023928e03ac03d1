import { checkOptions, checkText, oneOrMany } from "./arguments.js";
import { PrefixError, quote } from "./prefix-error.js";

/** The first two are as in the files of preprocessing rules of Python's curies. */
export interface RewriteRules {
  /** From a whole text, or from its start, to what takes its place. The first start that fits is taken. */
  readonly rewrites?: Partial<Record<"full" | "prefix", Readonly<Record<string, string>>>>;
  /** Whole texts, starts and ends that are no references at all. */
  readonly blocklists?: Partial<Record<"full" | "prefix" | "suffix", readonly string[]>>;
  /** Makes `GO:1` of `GO:GO:1`. */
  readonly undouble?: boolean;
}

/** The CURIE with its prefix once, if it has it twice or more, in any case. */
export function undouble(curie: string): string | undefined {
  const doubled = /^([^:/]+:)\1+(?=.)/i.exec(curie);
  return doubled ? doubled[1] + curie.slice(doubled[0].length) : undefined;
}

/** Makes a function that mends a text before it is converted. It gives `undefined` for one that is blocked. */
export function rewriter(rules: RewriteRules): (text: string) => string | undefined {
  const { rewrites = {}, blocklists = {} } = checkOptions(rules, { undouble: "boolean" });
  for (const part of [rules, rewrites, blocklists]) checkKeys(checkOptions(part, {}));
  const pairsOf = (given: Readonly<Record<string, string>> = {}): [string, string][] =>
    Object.entries(checkOptions(given, {})).map(([from, to]) => [from, checkText(to, "a rewrite")]);
  const listOf = (given: readonly string[] = []): string[] =>
    Array.from(oneOrMany(given), (text) => checkText(text, "what is blocked"));
  const [wholes, starts] = [new Map(pairsOf(rewrites.full)), pairsOf(rewrites.prefix)];
  const blocked = {
    wholes: new Set(listOf(blocklists.full)),
    starts: listOf(blocklists.prefix),
    ends: listOf(blocklists.suffix),
  };
  return (given) => {
    const whole = wholes.get(checkText(given, "a CURIE or a URI"));
    if (whole !== undefined) return whole;
    const [from = "", to = ""] = starts.find(([start]) => given.startsWith(start)) ?? [];
    const text = to + given.slice(from.length);
    const isBlocked =
      blocked.wholes.has(text) ||
      blocked.starts.some((start) => text.startsWith(start)) ||
      blocked.ends.some((end) => text.endsWith(end));
    return isBlocked ? undefined : (rules.undouble && undouble(text)) || text;
  };
}

/** A rule that is not known must not be passed over. curies writes empty ones, which do no harm. */
function checkKeys(part: object): void {
  const hasContent = (value: unknown): boolean =>
    typeof value === "object" && value !== null ? Object.values(value).some(hasContent) : Boolean(value);
  for (const [key, value] of Object.entries(part))
    if (!/^(rewrites|blocklists|undouble|full|prefix|suffix)$/.test(key) && hasContent(value))
      throw new PrefixError("invalid", `there are no rules of the kind ${quote(key)}`);
}

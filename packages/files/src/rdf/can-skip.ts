/** A longer piece may be a string that was left open. */
const LONGEST = 2 ** 20;
const STRING_IRI_OR_COMMENT =
  /("""|''')(?:\\[\s\S]|[^\\])*?\1|(["'])(?:\\.|[^\\\r\n])*?\2|<[^<>\r\n]*>|\\.|#.*/g;
/** What stands for a string, and for an IRI, once those are taken out. */
const [STRING, IRI] = ["§", "¶"];
const DECLARATION = /@?prefix\s+[^\s:]*:\s*¶(\s*\.)?/gi;
const DIRECTIVE = /(?<!§\s*)@|(?<![\w:-])(prefix|base):?(?![\w:-])/i;
const STARTS_WITH_SUBJECT = /^\s*([¶<[(]|[^\s:§]*:)/;
const STRAY_QUOTE = /["']|\w§|§\w/;
const ENDS_WITH_LITERAL = /["'](@[\w-]+|\^\^[^\s"']+)?\s+\.$/;

/**
 * Whether a piece of Turtle with a syntax error is surely one statement, so that what follows can be read without it.
 * A directive, a bracket or a quote that is lost with it would change what later text means. The parser has taken
 * `declared` prefixes from it.
 */
export function canSkip(text: string, declared: number, isInGraph: boolean): boolean {
  if (text.length > LONGEST) return false;
  const standIn = (found: string): string =>
    /^["']/.test(found) ? STRING : found.startsWith("<") ? IRI : " ";
  const tokens = text.replace(STRING_IRI_OR_COMMENT, standIn).replace(/\s+/g, " ").trimEnd();
  if ((tokens.match(DECLARATION)?.length ?? 0) !== declared) return false;
  const bare = tokens.replace(DECLARATION, " ").replaceAll("{|", "[").replaceAll("|}", "]");
  const countOf = (pattern: RegExp): number => bare.match(pattern)?.length ?? 0;
  return (
    STARTS_WITH_SUBJECT.test(bare) &&
    (isInGraph ? /^[^{}]*[.}]$/ : /^[^{}]*\.$/).test(bare) &&
    !DIRECTIVE.test(bare) &&
    countOf(/[[(]/g) === countOf(/[\])]/g) &&
    (!STRAY_QUOTE.test(bare) || ENDS_WITH_LITERAL.test(text.trimEnd().slice(-1000)))
  );
}

import { LAX_SCHEME } from "@idem/prefixes/scheme";
import { type CommentOptions, endOfTerms } from "../text/comments.js";
import type { Row } from "../text/row.js";

export interface ValueOptions extends CommentOptions {
  /** The characters between the values of a cell, or `none`. */
  readonly separator?: string;
  /** A value may be any text, so nothing is a comment, a bracket or plainly a list. */
  readonly anyText?: boolean;
  /** What is plainly a list is a bad record. Unless this says otherwise, it is that only beside a `separator`. */
  readonly refuseLists?: boolean;
  readonly onNote?: (note: string) => void;
}

const startOfUrl = new RegExp(`^${LAX_SCHEME}//`);
const isReference = (text: string): boolean => /^\d*[A-Za-z_][\w.-]*:\S+$/.test(text);
export const isUrl = (text: string): boolean => startOfUrl.test(text);
const isUrn = (text: string): boolean => /^urn:/i.test(text);
/** A literal or a triple term of RDF. */
const isWhole = (text: string): boolean => /^("|<<)/.test(text);

/** Finds any text in which {@link findValues} may see a list. */
export const mayHoldList = /\||[;,]\s*([<'"]?\d*[A-Za-z_][\w.-]*:|$)/m;

export function separatorsOf({ separator }: ValueOptions): string | undefined {
  return separator === "none" ? undefined : separator;
}

/** Makes a function that gives a row the values in its line or its chosen cells, in place of those cells' texts. */
export function findValues(name: string, options: ValueOptions, isTable: boolean): (row: Row) => Row {
  const marks = separatorsOf(options);
  const { anyText, separator, goesOn, refuseLists = Boolean(marks) } = options;
  let hasNoted = false;
  const splitter = marks ? new RegExp(`([${marks.replace(/[\\\]^-]/g, "\\$&")}])`) : undefined;
  const isBare = (text: string): boolean =>
    !splitter?.test(text) && (anyText || !/^[#!<]|[|;,\s]/.test(text));
  const toPieces = (text: string): string[] => {
    if (anyText) return splitter ? text.split(splitter) : [text];
    return !splitter || isWhole(text) ? [text] : rejoin(text.split(splitter));
  };
  return (row) => {
    if (row.isComment || row.values.every(isBare)) return row;
    if (!isTable && !anyText && /^[#!]/.test(row.values[0] as string)) {
      options.onComments?.(1);
      return { ...row, values: goesOn ? row.values : [], isComment: true };
    }
    const pieces = row.values.map(toPieces);
    const texts = pieces.flatMap((cell) => cell.filter((_, i) => i % 2 === 0));
    const values = texts.map((piece) => (anyText ? piece.trim() : bareValue(piece)));
    const list = anyText || separator === "none" ? undefined : texts.find(isPlainlyList);
    if (!list) return { ...row, values, pieces };
    if (refuseLists) return { ...row, values, pieces, fault: row.fault ?? tellOfList(list, "is a list") };
    if (!hasNoted)
      options.onNote?.(`${name}:${row.line}: ${tellOfList(list, "looks like a list, and is not split")}`);
    hasNoted = true;
    // The cell stays whole, or `GO:1 ! a|GO:2` would pass for GO:1 with a comment.
    return marks ? { ...row, values, pieces } : row;
  };
}

/** Less its spaces, a comment after it, and the brackets of an IRI. */
export function bareValue(piece: string): string {
  const text = piece.trim();
  if (isWhole(text)) return text;
  const term = text.slice(0, endOfTerms(text));
  return /^<([^<>]+)>$/.exec(term)?.[1] ?? term;
}

/**
 * A comment, a DOI, an IRI in brackets or a lone URL may have a separator in it. Each goes on up to the next piece that
 * starts as a URI or a CURIE.
 */
function rejoin([first = "", ...rest]: string[]): string[] {
  const pieces = [first];
  const isLoneUrl = isUrl(first) && !rest.some((piece) => isReference(bareValue(piece)));
  for (let i = 0; i < rest.length; i += 2) {
    const [mark = "", next = ""] = rest.slice(i, i + 2);
    const last = pieces.at(-1) as string;
    const isOpen = isLoneUrl || /^\s*(doi:|https?:\/\/(dx\.)?doi\.org\/|<[^>]*$)/i.test(last);
    const goesOn = endOfTerms(last) < last.length || (isOpen && mark !== "|" && /^\S/.test(next));
    if (goesOn && !isReference(bareValue(next))) pieces[pieces.length - 1] = last + mark + next;
    else pieces.push(mark, next);
  }
  return pieces;
}

function isPlainlyList(piece: string): boolean {
  if (isWhole(piece) || !mayHoldList.test(piece)) return false;
  // As a program prints a list, it has brackets and quotes.
  const referencesIn = (text: string, marks: RegExp): string[] =>
    text
      .split(marks)
      .map((part) => bareValue(part).replace(/^[[('"]+/, ""))
      .filter(isReference);
  // No IRI has a bar.
  if (referencesIn(piece, /\|/).length > 1) return true;
  const text = bareValue(piece);
  // The query of a URL may well hold a list, and its path something like a CURIE.
  if (isUrl(text)) return referencesIn(text.replace(/\?[^\s]*/, ""), /[;,]/).filter(isUrl).length > 1;
  if (text.startsWith("data:")) return false;
  // So may a URN, as `urn:lex:br;sao.paulo:estadual` does.
  if (isUrn(text)) return referencesIn(text, /[;,]/).filter((part) => isUrn(part) || isUrl(part)).length > 1;
  return referencesIn(text, /[;,]/).length > 1 || /^[\w.-]+:[^/]+[;,]$/.test(text);
}

function tellOfList(text: string, finding: string): string {
  const marks = [...new Set(text.match(/[|;,]/g))].join("");
  const shown = JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}...` : text);
  return `${shown} ${finding}; give --separator '${marks}', or --separator none if it is one value`;
}

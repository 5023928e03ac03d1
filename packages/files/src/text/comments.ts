export interface CommentOptions {
  /** A bad value does not stop the run, so a comment keeps its values and is written like any other record. */
  readonly goesOn?: boolean;
  /** Is told how many lines were taken for comments. */
  readonly onComments?: (count: number) => void;
}

/** A spreadsheet puts a comment in quotes if it has the delimiter in it. */
export function startsAsComment(line: string): boolean {
  return /^ *"?[#!]/.test(line);
}

/** The lines that start with `#` or `!` at the top of a text, with their ends, and the blank ones before each. */
export function leadingComments(text: string): string[] {
  const line = /\s*"?[#!][^\r\n]*(\r\n?|\n|$)/y;
  const lines: string[] = [];
  for (let match = line.exec(text); match; match = line.exec(text)) lines.push(match[0]);
  return lines;
}

/** Where a comment after a term starts, with the spaces before it; or the end of the text. */
export function endOfTerms(text: string): number {
  const mark = text.search(/\s[#!]/);
  return mark < 0 ? text.length : text.slice(0, mark).trimEnd().length;
}

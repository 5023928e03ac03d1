import { leadingComments, startsAsComment } from "../text/comments.js";
import { cellValue, splitRows } from "./cells.js";

/** What tells the rows of a table from comments. */
export interface RowSigns {
  readonly delimiter: string;
  readonly anyText: boolean;
  readonly mayHaveHeader: boolean;
  /** Set if columns are chosen by name. */
  readonly hasNames?: (row: string[]) => boolean;
  /** Whether a chosen cell holds a value, as a header's would not. */
  readonly hasValues: (row: string[]) => boolean;
}

/** A URI, a CURIE or JSON, which a header or a comment hardly is. */
export function isValue(cell = ""): boolean {
  return /^[^\s:]*:\S+($|\s+[#!]|(?<=[|;,])\s)|^[{[]/.test(cell);
}

/** A line that starts with `#` or `!` is a row all the same if it has a row's cells, as `#1,a` or `# id,name` has. */
export function isComment(
  cells: readonly string[],
  width: number,
  { delimiter, anyText }: Pick<RowSigns, "delimiter" | "anyText">,
): boolean {
  if (!startsAsComment(cells[0] ?? "")) return false;
  if (cells.length !== width) return true;
  if (anyText) return false;
  const others = cells.slice(1).filter((cell) => cellValue(cell));
  const isProse = delimiter !== "\t" && others.some((cell) => cell.startsWith(" "));
  return isProse || others.length === 0;
}

/** The comments above a table, as they stand in the text. */
export function findPreamble(head: string, signs: RowSigns): string {
  const { delimiter, anyText, mayHaveHeader, hasNames, hasValues } = signs;
  const rawRows = (text: string): string[][] =>
    splitRows(text.trimStart(), delimiter, true).rows.map(({ cells }) => cells);
  const rowsOf = (text: string): string[][] =>
    rawRows(text).map((cells) => cells.map((cell) => cellValue(cell)));
  const lines = leadingComments(head);
  const rowAt = (i: number): string[] => rowsOf(lines[i] as string)[0] ?? [];
  const upTo = (count: number): string => lines.slice(0, count).join("");
  const all = upTo(lines.length);
  const below = all ? rowsOf(head.slice(all.length, all.length + 2 ** 16)) : [];
  if (hasNames) {
    const header = below.some(hasNames) ? -1 : lines.findLastIndex((_, i) => hasNames(rowAt(i)));
    return header < 0 ? all : upTo(header);
  }
  const next = below.find((row) => row.some(Boolean) && !startsAsComment(row[0] ?? ""));
  if (next && mayHaveHeader && !anyText && !hasValues(next)) return all;
  const width = (next ?? (all ? rowAt(lines.length - 1) : [])).length;
  const isRow = (i: number): boolean =>
    i >= 0 && !isComment(rawRows(lines[i] as string)[0] ?? [], width, signs);
  const firstData = lines.findIndex((_, i) => isRow(i) && (anyText || hasValues(rowAt(i))));
  const count = firstData < 0 ? lines.length : firstData;
  return upTo(mayHaveHeader && isRow(count - 1) ? count - 1 : count);
}

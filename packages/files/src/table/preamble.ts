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

/** A line that starts with `#` or `!` is a row all the same if it has a row's cells, as `#1,a` or `#id,name` has. */
export function isComment(
  cells: readonly string[],
  width: number,
  { delimiter, anyText }: Pick<RowSigns, "delimiter" | "anyText">,
): boolean {
  const [first = ""] = cells;
  if (!startsAsComment(first)) return false;
  if (cells.length !== width) return true;
  if (anyText) return false;
  const isProse = delimiter !== "\t" && /^\W+\s/.test(first);
  return isProse || !cells.slice(1).some((cell) => cellValue(cell));
}

/** The comments above a table, as they stand in the text. */
export function findPreamble(head: string, signs: RowSigns): string {
  const { delimiter, anyText, mayHaveHeader, hasNames, hasValues } = signs;
  const rowsOf = (text: string): string[][] =>
    splitRows(text.trimStart(), delimiter, true).rows.map(({ cells }) =>
      cells.map((cell) => cellValue(cell)),
    );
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
  const isRow = (i: number): boolean => i >= 0 && !isComment(rowAt(i), width, signs);
  const firstData = lines.findIndex((_, i) => isRow(i) && (anyText || hasValues(rowAt(i))));
  const count = firstData < 0 ? lines.length : firstData;
  return upTo(mayHaveHeader && isRow(count - 1) ? count - 1 : count);
}

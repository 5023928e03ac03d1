import { cellValue } from "@idem/prefixes/cells";
import { leadingComments, startsAsComment } from "../text/comments.js";
import { type Dialect, splitTable, valueIn } from "./split-table.js";

/** What tells the rows of a table from comments. */
export interface RowSigns extends Dialect {
  readonly anyText: boolean;
  readonly mayHaveHeader: boolean;
  /** A bad value does not stop the run. */
  readonly goesOn?: boolean;
  /** Set if columns are chosen by name. */
  readonly hasNames?: (row: string[]) => boolean;
  /** The columns that are chosen by number, from 0. */
  readonly columns: readonly number[];
}

/** A URI, a CURIE or JSON, which a header or a comment hardly is. */
export function isValue(cell = ""): boolean {
  return /^[^\s:]*:\S+($|\s+[#!]|(?<=[|;,])\s)|^[{[]/.test(cell);
}

export function isValueOrId(cell = ""): boolean {
  return isValue(cell) || /^\d+$/.test(cell);
}

/** Such as `#1`, `#tag` or `#N/A`, which is sooner a cell than a comment. */
export function isMarkedWord(cell = ""): boolean {
  return /^[#!][\p{L}\p{N}_][^\s:]*$/u.test(cell);
}

/** Whether a chosen cell holds a value, as a header's would not. */
export function hasValues(row: readonly string[], { columns }: RowSigns): boolean {
  return columns.some((column) => isValue(row[column]) || /^\d/.test(row[column] ?? ""));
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
  const { anyText, mayHaveHeader, hasNames } = signs;
  const rawRows = (text: string): string[][] =>
    splitTable(text.trimStart(), signs, true).rows.map(({ cells }) => cells);
  const rowsOf = (text: string): string[][] =>
    rawRows(text).map((cells) => cells.map((cell) => valueIn(signs, cell)));
  const lines = leadingComments(head);
  const marked = lines.map((line) => rowsOf(line)[0] ?? []);
  const upTo = (count: number): string => lines.slice(0, count).join("");
  const all = upTo(lines.length);
  const below = all ? rowsOf(head.slice(all.length, all.length + 2 ** 16)) : [];
  if (hasNames) {
    const header = below.some(hasNames) ? -1 : marked.findLastIndex(hasNames);
    return header < 0 ? all : upTo(header);
  }
  const next = below.find((row) => row.some(Boolean) && !startsAsComment(row[0] ?? ""));
  const start = anyText ? undefined : findStart(marked, next ?? [], signs);
  if (start !== undefined) return upTo(start);
  if (next && mayHaveHeader && !anyText && !hasValues(next, signs)) return all;
  const width = (next ?? marked.at(-1) ?? []).length;
  const isRow = (i: number): boolean =>
    i >= 0 && !isComment(rawRows(lines[i] as string)[0] ?? [], width, signs);
  const firstData = marked.findIndex((row, i) => isRow(i) && (anyText || hasValues(row, signs)));
  const count = firstData < 0 ? lines.length : firstData;
  return upTo(mayHaveHeader && isRow(count - 1) ? count - 1 : count);
}

/**
 * The line that the table starts at if its marked lines are read as rows, provided that they and the `next` row then
 * make a sound table. That reading comes first, since it loses no value.
 */
function findStart(marked: string[][], next: string[], signs: RowSigns): number | undefined {
  const { mayHaveHeader, goesOn, columns } = signs;
  const isSoundCell = (cell = ""): boolean => cell === "" || (isValueOrId(cell) && !startsAsComment(cell));
  const isSound = (row: string[]): boolean => columns.every((column) => isSoundCell(row[column]));
  const isTitle = (row: string[]): boolean =>
    mayHaveHeader && next.length > 1 && row.filter(Boolean).length < 2 && !hasValues(row, signs);
  const start = marked.findIndex((row) => !isTitle(row));
  const first = marked[start];
  if (!first || first.length < next.length || columns.some((column) => column >= first.length))
    return undefined;
  if (mayHaveHeader && columns.some((column) => !first[column])) return undefined;
  const isHeader = mayHaveHeader && !hasValues(first, signs);
  if (!goesOn && !marked.slice(isHeader ? start + 1 : start).every(isSound)) return undefined;
  // An unsound `next` is the header, unless data stands above it.
  const startsWithData = goesOn && start === 0 && isMarkedWord(first[0]) && hasValues(first, signs);
  return isSound(next) || startsWithData ? start : undefined;
}

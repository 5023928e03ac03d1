import { cellContent, cellValue, type RawRow, splitRows, toCell } from "@idem/prefixes/cells";

/** Each cell costs many times its one character. This is 64 times what a spreadsheet holds. */
export const MOST_COLUMNS = 2 ** 20;
export const TOO_WIDE = `a row has over ${MOST_COLUMNS} columns`;

/** How the cells of a table are written. */
export interface Dialect {
  readonly delimiter: string;
  /** A quote is a character like any other. */
  readonly isUnquoted?: boolean;
}

/** Splits off whole rows at the start of the text. If `last`, no more text follows. */
export function splitTable(
  text: string,
  { delimiter, isUnquoted }: Dialect,
  last: boolean,
): { rows: RawRow[]; rest: string } {
  if (!isUnquoted) return splitRows(text, delimiter, last, "around", MOST_COLUMNS);
  const rows: RawRow[] = [];
  const line = /([^\r\n]*)(\r\n?|\n|$)/y;
  let [at, count] = [0, 0];
  while (at < text.length && count <= MOST_COLUMNS) {
    const [, content = "", end = ""] = line.exec(text) ?? [];
    const cells = content.split(delimiter, MOST_COLUMNS + 1);
    if (!end && !last && cells.length <= MOST_COLUMNS) break;
    rows.push({ cells, end });
    count += cells.length;
    at = line.lastIndex;
  }
  return { rows, rest: text.slice(at) };
}

/** All that a cell holds, spaces included. */
export function contentIn({ isUnquoted }: Dialect, cell = ""): string {
  return isUnquoted ? cell : cellContent(cell);
}

/** A cell's value, with no spaces around it. */
export function valueIn({ isUnquoted }: Dialect, cell = ""): string {
  return isUnquoted ? cell.trim() : cellValue(cell);
}

/** A value as a cell. Where there is no quoting, it gets quotes only if it would else break its row. */
export function cellIn({ delimiter, isUnquoted }: Dialect, value: string, replaced?: string): string {
  const staysBare = isUnquoted && !value.includes(delimiter) && !/[\r\n]/.test(value);
  return staysBare ? value : toCell(value, delimiter, replaced);
}

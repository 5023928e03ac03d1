import { startsAsComment } from "../text/comments.js";
import { checkLength, countLines, type Text } from "../text/open-text.js";
import type { Row, Rows } from "../text/row.js";
import { cellValue, type RawRow, splitRows } from "./cells.js";
import type { Layout } from "./find-layout.js";
import { isComment, isValue } from "./preamble.js";

export async function* readTable(
  input: Text,
  { delimiter, preamble, top, width, columns }: Layout,
  anyText = false,
): Rows {
  let nextLine = 1 + countLines(preamble);
  let count = 0;
  const holdsData = (cells: string[]): boolean => {
    if (anyText) return width === 1 || cells.length > 1;
    // A value that was commented out.
    if (columns.includes(0) && cells[0]?.includes(":")) return false;
    const hasValue = (column: number): boolean =>
      column > 0 && (isValue(cellValue(cells[column])) || /^\d+$/.test(cells[column] ?? ""));
    return !isComment(cells, width, { delimiter, anyText }) || columns.some(hasValue);
  };
  const toRow = ({ cells, end, fault }: RawRow): Row => {
    const line = nextLine++;
    for (const cell of cells) if (cell.length > 2 && cell.includes('"')) nextLine += countLines(cell);
    if (delimiter === "\t" && nextLine > line + 1 && swallowsRows(cells, width))
      fault ??=
        "a quoted cell seems to hold whole rows; if its quote is only a character, put the cell in quotes and double it";
    const blank = cells.every((cell) => cellValue(cell) === "") && !(width === 1 && cells[0] === '""');
    if (count++ < top || blank) return { line, values: [], cells, end };
    if (startsAsComment(cells[0] ?? "") && !holdsData(cells))
      return { line, values: [], cells, end, isComment: true };
    if (cells.length > width && cells.slice(width).some((cell) => cellValue(cell)))
      fault ??= `the row has ${cells.length} cells, and the table ${width} columns; is a quote missing?`;
    return { line, values: columns.map((column) => cellValue(cells[column])), cells, end, fault };
  };

  let text = "";
  let enough = 0;
  let unskipped = preamble.length;
  for await (const chunk of input.chunks) {
    text += chunk.slice(unskipped);
    unskipped = Math.max(0, unskipped - chunk.length);
    checkLength(text, input, nextLine);
    // A row of many chunks is scanned again only when its text has doubled, so the time stays linear.
    if (text.length < enough) continue;
    const { rows, rest } = splitRows(text, delimiter, false);
    text = rest;
    enough = rest.length > 2 ** 16 ? rest.length * 2 : 0;
    yield rows.map(toRow);
  }
  yield splitRows(text, delimiter, true).rows.map(toRow);
}

/** Whether each line of a row would be a whole row by itself, as when a writer of TSV quotes nothing. */
function swallowsRows(cells: string[], width: number): boolean {
  const lines = cells.join("\t").split(/[\r\n]+/);
  return width > 1 && lines.every((line) => line.split("\t").length === width);
}

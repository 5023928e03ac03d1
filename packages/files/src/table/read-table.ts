import { cellValue, type RawRow, splitRows } from "@idem/prefixes/cells";
import { leadingComments, startsAsComment } from "../text/comments.js";
import { checkLength, countLines, type Text } from "../text/open-text.js";
import type { Row, Rows } from "../text/row.js";
import type { ValueOptions } from "../values/find-values.js";
import type { Layout } from "./find-layout.js";
import { isComment, isMarkedWord, isValueOrId } from "./preamble.js";

type RowOptions = ValueOptions & { readonly kind?: "uri" | "json" };

export async function* readTable(input: Text, layout: Layout, options: RowOptions = {}): Rows {
  const { delimiter, preamble, top, header, width, columns } = layout;
  const { goesOn, onComments } = options;
  let nextLine = 1 + countLines(preamble);
  let count = 0;
  /** As in GAF, comments lead straight to the data. Those further down stay as they are too. */
  const isAnnotated = preamble !== "" && !header;
  if (preamble) onComments?.(leadingComments(preamble).length);
  const toRow = ({ cells, end, fault }: RawRow): Row => {
    const line = nextLine++;
    for (const cell of cells) if (cell.length > 2 && cell.includes('"')) nextLine += countLines(cell);
    if (delimiter === "\t" && nextLine > line + 1 && swallowsRows(cells, width))
      fault ??=
        "a quoted cell seems to hold whole rows; if its quote is only a character, put the cell in quotes and double it";
    const blank = cells.every((cell) => cellValue(cell) === "") && !(width === 1 && cells[0] === '""');
    const isMarked = startsAsComment(cells[0] ?? "");
    if (isMarked && count < (header ? top - 1 : top)) onComments?.(1);
    if (count++ < top || blank) return { line, values: [], cells, end };
    if (cells.length > width && cells.slice(width).some((cell) => cellValue(cell)))
      fault ??= `the row has ${cells.length} cells, and the table ${width} columns; is a quote missing?`;
    const values = columns.map((column) => cellValue(cells[column]));
    if (!isMarked || holdsData(cells, layout, options)) return { line, values, cells, end, fault };
    onComments?.(1);
    const wouldStop = fault || (!goesOn && values.some(Boolean));
    return { line, values: wouldStop || isAnnotated ? [] : values, cells, end, isComment: true };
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

/** Whether a row that starts as a comment does is none. */
function holdsData(cells: string[], { delimiter, width, columns }: Layout, options: RowOptions): boolean {
  const { anyText = false, kind, goesOn } = options;
  const [first = "", ...others] = cells.map((cell) => cellValue(cell));
  if (anyText) return width === 1 || cells.length > 1 || (kind !== "json" && columns.includes(0));
  const hasValue = columns.some((column) => column > 0 && isValueOrId(others[column - 1]));
  const isCommentedOut = columns.includes(0) && first.includes(":");
  if (isCommentedOut) return hasValue && Boolean(goesOn);
  const isLoneWord = cells.length === width && isMarkedWord(first) && !others.some(Boolean);
  return hasValue || isLoneWord || !isComment(cells, width, { delimiter, anyText });
}

/** Whether each line of a row would be a whole row by itself, as when a writer of TSV quotes nothing. */
function swallowsRows(cells: string[], width: number): boolean {
  const lines = cells.join("\t").split(/[\r\n]+/);
  return width > 1 && lines.every((line) => line.split("\t").length === width);
}

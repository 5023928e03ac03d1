import { cellValue, type RawRow } from "@idem/prefixes/cells";
import { badLine } from "../errors/file-error.js";
import { leadingComments, startsAsComment } from "../text/comments.js";
import { checkLength, countLines, type Text } from "../text/open-text.js";
import type { Row, Rows } from "../text/row.js";
import type { ValueOptions } from "../values/find-values.js";
import type { Layout } from "./find-layout.js";
import { isComment, isMarkedWord, isValueOrId } from "./preamble.js";
import { termIn } from "./sparql-results.js";
import { MOST_COLUMNS, splitTable, TOO_WIDE, valueIn } from "./split-table.js";

type RowOptions = ValueOptions & { readonly kind?: "uri" | "json" };

const QUOTE_REMEDY = "if quotes are only characters in this file, give --ignore-quotes";
/** The most cells of a workbook's empty rows that are written out again in one piece. */
const MOST_EMPTY_CELLS = 2 ** 26;

export async function* readTable(input: Text, layout: Layout, options: RowOptions = {}): Rows {
  const { delimiter, preamble, top, header, width, columns } = layout;
  const { goesOn, onComments } = options;
  const { rowNotes } = input;
  const valueOfCell = layout.hasTerms ? termIn : (cell?: string): string => valueIn(layout, cell);
  let nextLine = 1 + countLines(preamble);
  let count = 0;
  /** As in GAF, comments lead straight to the data. Those further down stay as they are too. */
  const isAnnotated = preamble !== "" && !header;
  if (preamble) onComments?.(leadingComments(preamble).length);
  const toRow = ({ cells, end, fault: badQuote }: RawRow): Row => {
    const note = rowNotes?.get(nextLine);
    rowNotes?.delete(nextLine);
    const line = note?.number ?? nextLine;
    if (cells.length > MOST_COLUMNS) throw badLine(input.name, line, TOO_WIDE);
    nextLine++;
    for (const cell of cells) if (cell.length > 2 && cell.includes('"')) nextLine += countLines(cell);
    const values = columns.map((column) => valueOfCell(cells[column]));
    const isTop = count++ < top;
    const badCell = note?.faults && columns.map((column) => note.faults?.get(column)).find(Boolean);
    if (badCell && !(isTop && header)) return { line, values, cells, end, fault: badCell };
    const blank = cells.every((cell) => valueIn(layout, cell) === "") && !(width === 1 && cells[0] === '""');
    const isMarked = startsAsComment(cells[0] ?? "");
    if (isMarked && count <= (header ? top - 1 : top)) onComments?.(1);
    if (note?.repeats && (line + note.repeats) * cells.length < MOST_EMPTY_CELLS)
      end += (cells.join(delimiter) + end).repeat(note.repeats);
    if (isTop || blank) return { line, values: [], cells, end };
    let fault = badQuote && `${badQuote}; ${QUOTE_REMEDY}`;
    if (cells.length > width && cells.slice(width).some(valueOfCell)) {
      const hint = rowNotes ? "name each in the header" : "is a quote missing, or a name in the header?";
      fault ??= `the row has ${cells.length} cells, and the table ${width} columns; ${hint}`;
    }
    if (!isMarked || holdsData(cells, layout, options)) return { line, values, cells, end, fault };
    onComments?.(1);
    const wouldStop = fault || (!goesOn && values.some(Boolean));
    return { line, values: wouldStop || isAnnotated ? [] : values, cells, end, isComment: true };
  };

  const mayHaveStrayQuotes = delimiter === "\t" && !layout.isUnquoted && !rowNotes;
  // A short row is written as wide as its table, so a batch of a wide table has few.
  const rowsABatch = Math.ceil((4 * MOST_COLUMNS) / width);
  function* inBatches(raw: RawRow[]): Generator<Row[], void> {
    const all = mayHaveStrayQuotes ? raw.flatMap((row) => swallowedRows(row, width) ?? row) : raw;
    for (let at = 0; at < all.length; at += rowsABatch) yield all.slice(at, at + rowsABatch).map(toRow);
  }
  let text = "";
  function* takeRows(last: boolean): Generator<Row[], void> {
    for (let hasMore = true; hasMore; ) {
      const { rows, rest } = splitTable(text, layout, last);
      text = rest;
      hasMore = rows.length > 0 && rest !== "";
      yield* inBatches(rows);
    }
  }

  let enough = 0;
  let unskipped = preamble.length;
  for await (const chunk of input.chunks) {
    text += chunk.slice(unskipped);
    unskipped = Math.max(0, unskipped - chunk.length);
    checkLength(text, input, nextLine);
    // A row of many chunks is scanned again only when its text has doubled, so the time stays linear.
    if (text.length < enough) continue;
    yield* takeRows(false);
    enough = text.length > 2 ** 16 ? text.length * 2 : 0;
  }
  yield* takeRows(true);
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

/** The lines of a row, each as a bad row, if they would be rows with no quoting, which many writers of TSV lack. */
function swallowedRows({ cells, end }: RawRow, width: number): RawRow[] | undefined {
  if (width < 2 || !cells.some((cell) => cell.includes('"') && cell.includes("\t"))) return undefined;
  const { rows, rest } = splitTable(cells.join("\t") + end, { delimiter: "\t", isUnquoted: true }, true);
  if (rest || rows[0]?.cells.length !== width || rows.at(-1)?.cells.length !== width) return undefined;
  const fault = `a quoted cell seems to hold ${rows.length > 1 ? "whole rows" : "several cells"}`;
  return rows.map((row) => ({ ...row, fault }));
}

import { FileError } from "../errors/file-error.js";
import { countLines, FULL_HEAD, type Text } from "../text/open-text.js";
import type { ValueOptions } from "../values/find-values.js";
import { findPreamble, hasValues, isComment, isValue } from "./preamble.js";
import { hasRowNames } from "./row-names.js";
import { hasBareTerms, startsWithVariables } from "./sparql-results.js";
import { type Dialect, MOST_COLUMNS, splitTable, TOO_WIDE, valueIn } from "./split-table.js";

export interface TableOptions extends ValueOptions {
  readonly column?: readonly string[];
  readonly delimiter?: string;
  readonly header?: "yes" | "no";
  readonly ignoreQuotes?: boolean;
  /** The values are terms of RDF, so a literal is not the IRI that it spells. */
  readonly areTerms?: boolean;
}

export interface Layout extends Dialect {
  /** The header has only the chosen fields, and the one cell of a row is its line. */
  readonly isJsonLines?: boolean;
  /** The cells are written as in the results of SPARQL. */
  readonly hasTerms?: boolean;
  /** The first line end of the file. */
  readonly end: string;
  /** The comments at the top. */
  readonly preamble: string;
  /** How many rows stand between those and the data. The last of them is the header, if there is one. */
  readonly top: number;
  readonly header: readonly string[] | undefined;
  readonly width: number;
  /** The chosen columns, from 0. */
  readonly columns: readonly number[];
}

/** The start of a table, as one delimiter would split it. */
interface Reading extends Pick<Layout, keyof Dialect | "hasTerms" | "end" | "width" | "preamble"> {
  readonly rows: string[][];
  /** The row that is the header, or the first of the data. */
  readonly first: number;
  /** Higher is likelier. It is -1 if a wanted column is missing. */
  readonly fit: number;
}

const SAMPLE_ROWS = 200;
const isNumber = (column: string): boolean => /^[1-9]\d*$/.test(column);
const filled = (row: string[]): number => row.filter(Boolean).length;

/** Finds the delimiter, the header and the chosen columns, or says what flag would settle them. */
export function findLayout(input: Text, usual: string, options: TableOptions): Layout {
  const { name, head, packing } = input;
  const refuse = (message: string): FileError => new FileError("input", `${name}: ${message}`);
  const wanted = options.column ?? [];
  const own = options.areTerms && startsWithVariables(head) ? "\t" : /^"?sep=([\t,;|])/i.exec(head)?.[1];
  const stated = packing === "xlsx" ? "\t" : (options.delimiter ?? own);
  const delimiters = stated ? [stated] : [...new Set([usual, ",", "	", ";", "|"])];
  const all = delimiters.map((delimiter) => tryDelimiter(input, delimiter, options));
  // A separator of values is taken for the delimiter only if it is the format's usual one, or no other fits.
  const likely = all.filter(
    ({ delimiter, fit }) => fit >= 0 && (delimiter === usual || !options.separator?.includes(delimiter)),
  );
  const readings = likely.length > 0 ? likely : all;
  const [best, second] = readings.toSorted((a, b) => b.fit - a.fit) as [Reading, Reading?];
  const { delimiter, end, rows, first, width, fit, preamble, isUnquoted, hasTerms } = best;
  const isTooWide = (reading: Reading): boolean => reading.rows.some((row) => row.length > MOST_COLUMNS);
  if ((fit < 0 ? readings : [best]).some(isTooWide)) throw refuse(TOO_WIDE);
  if (wanted.length === 0 || fit < 0) throw refuse(explainMissing(wanted, readings));
  if (second?.fit === fit && width > 1 && second.width > 1) {
    const choices = `${JSON.stringify(delimiter)} or ${JSON.stringify(second.delimiter)}`;
    throw refuse(`the delimiter could be ${choices}; give --delimiter`);
  }

  const row = rows[first] ?? [];
  const columns = findColumns(name, row, wanted);
  const hasHeader = wanted.every(isNumber) ? (options.header ?? tellHeader(best, columns)) : "yes";
  if (!hasHeader) throw refuse("the first row may be a header or data; give --header yes or --header no");
  const header = hasHeader === "yes" ? row : undefined;
  const top = header ? first + 1 : first;
  return { delimiter, isUnquoted, hasTerms, end, preamble, top, header, width, columns };
}

/** The places of the wanted columns, by their numbers or by their names in the header. */
export function findColumns(name: string, header: readonly string[], wanted: readonly string[]): number[] {
  const refuse = (message: string): FileError => new FileError("input", `${name}: ${message}`);
  const shown = `its columns are ${JSON.stringify(header).slice(0, 300)}`;
  if (wanted.length === 0) throw refuse(`name a --column of this table; ${shown}`);
  const columns = wanted.map((column) => {
    const places = isNumber(column) ? [Number(column) - 1] : placesOf(column, header);
    if (places.length > 1)
      throw refuse(`${places.length} columns are named "${column}"; give --column a number`);
    const [place = header.length] = places;
    if (place >= header.length) throw refuse(`the table lacks the column ${column}; ${shown}`);
    return place;
  });
  return [...new Set(columns)];
}

function tryDelimiter(
  { head, rowNotes }: Text,
  delimiter: string,
  { column: wanted = [], header, anyText = false, goesOn, ignoreQuotes, areTerms }: TableOptions,
): Reading {
  const mayHaveTerms = areTerms && !anyText && !rowNotes && delimiter === "\t";
  const hasTerms = mayHaveTerms && (startsWithVariables(head) || hasBareTerms(head));
  // The quotes of a workbook's text are Idem's own.
  const isUnquoted = (hasTerms && startsWithVariables(head)) || (ignoreQuotes && !rowNotes);
  const names = wanted.filter((column) => !isNumber(column));
  const hasNames = (row: string[]): boolean => names.every((name) => placesOf(name, row).length > 0);
  const signs = {
    delimiter,
    isUnquoted,
    anyText,
    goesOn,
    mayHaveHeader: header !== "no",
    hasNames: names.length > 0 ? hasNames : undefined,
    columns: wanted.filter(isNumber).map((column) => Number(column) - 1),
  };
  const comments = findPreamble(head, signs);
  const lineCount = countLines(comments);
  // An error of a workbook, such as #N/A, only looks like a comment.
  const hasError = [...(rowNotes ?? [])].some(([line, { faults }]) => line <= lineCount && faults?.has(0));
  const preamble = hasError && names.length === 0 ? "" : comments;
  const raw = splitTable(head.slice(preamble.length), signs, true).rows.slice(0, SAMPLE_ROWS);
  const all = raw.map(({ cells }) => cells.map((cell) => valueIn(signs, cell)));
  const top = all.findIndex(filled);
  const rows = raw.map(({ cells }, i) => {
    const row = all[i] as string[];
    const isLeftOut = i > top && !anyText && isComment(cells, cells.length, signs) && !hasValues(row, signs);
    return isLeftOut ? [] : row;
  });
  let first = header === "no" ? rows.findIndex(filled) : firstFullRow(rows, wanted);
  if (names.length > 0) {
    // Only if no other row has the names is a comment the header.
    first = (rows.some(hasNames) ? rows : all).findIndex(hasNames);
    if (first >= 0) rows[first] = all[first] as string[];
  }
  const body = raw.filter((_, i) => i >= first && filled(rows[i] ?? []) > 0);
  const [firstCells = [], ...below] = body
    .filter(({ end }) => end || head.length < FULL_HEAD)
    .map(({ cells }) => cells);
  const firstRow = rows[first] ?? [];
  const named = names.flatMap((name) => placesOf(name, firstRow));
  const mayBeHeader =
    first >= 0 && !rowNotes && (names.length > 0 || (header !== "no" && !firstRow.some(isValue)));
  if (mayBeHeader && hasRowNames(firstCells, below, named, anyText)) rows[first] = ["", ...firstRow];
  const width = rows[first]?.length ?? 0;
  const reading = { delimiter, isUnquoted, hasTerms, end: raw[0]?.end || "\n", rows, first, width, preamble };
  if (width === 0 || wanted.some((column) => Number(column) > width)) return { ...reading, fit: -1 };

  let fit = body.filter(({ cells, fault }) => cells.length === width && !fault).length / body.length;
  // A header with several columns is evidence enough. Without one, any delimiter would make one column.
  if (width > 1) fit += names.length > 0 ? 1 : 0.5;
  return { ...reading, fit };
}

function explainMissing(wanted: readonly string[], readings: Reading[]): string {
  const firstRows = readings.map(({ rows }) => rows[firstFullRow(rows, [])] ?? []);
  const widest = firstRows.reduce((a, b) => (b.length > a.length ? b : a));
  const shown = `its first row is ${JSON.stringify(widest).slice(0, 300)}`;
  if (wanted.length === 0) return `name a --column of this table; ${shown}`;
  const lacking = wanted.filter((column) =>
    isNumber(column) ? Number(column) > widest.length : placesOf(column, widest).length === 0,
  );
  const hint = wanted.some(isNumber) ? " (a number is a place, from 1)" : "";
  return `the table lacks the column ${(lacking.length > 0 ? lacking : wanted).join(" or ")}${hint}; ${shown}`;
}

/** A header names its columns, in words that are not like the values below. A title needs a header after it. */
function tellHeader({ rows, first }: Reading, columns: number[]): "yes" | "no" | undefined {
  const [top = [], ...others] = rows.slice(first).map((row) => columns.map((column) => row[column] ?? ""));
  const below = others.flat().filter(Boolean);
  if (!top.some(isValue))
    return top.every(Boolean) && (below.length === 0 || below.some(isValue)) ? "yes" : undefined;
  const isUrl = (cell: string): boolean => cell.includes("://");
  // A first row with no URL above rows of URLs may be a header, such as `dc:identifier`.
  const standsOut = !top.some(isUrl) && below.length > 0 && below.every(isUrl);
  return standsOut || rows.slice(0, first).some(filled) ? undefined : "no";
}

/** The exact spelling comes before any other case, and before a name that is marked as in `#id` or `?id`. */
export function placesOf(name: string, row: readonly string[]): number[] {
  const where = (same: (cell: string) => boolean): number[] =>
    row.flatMap((cell, i) => (same(cell) ? [i] : []));
  const exact = where((cell) => cell === name);
  const inAnyCase = (text: string): boolean => text.toLowerCase() === name.trim().toLowerCase();
  const near = exact.length > 0 ? exact : where(inAnyCase);
  return near.length > 0
    ? near
    : where((cell) => inAnyCase(cell.replace(/^[#?]\s*/, "")) && (row.length > 1 || !cell.includes(" ")));
}

/** Passes over a title: a row with one cell filled, in a table whose rows mostly have more. */
function firstFullRow(rows: string[][], wanted: readonly string[]): number {
  const least = rows.filter((row) => row.length > 1).length * 2 >= rows.filter(filled).length ? 2 : 1;
  return rows.findIndex(
    (row) => filled(row) >= least || wanted.some((column) => isValue(row[Number(column) - 1])),
  );
}

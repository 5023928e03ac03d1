import { Exit } from "../exit.js";
import type { Input } from "./open-input.js";
import { cellValue, splitRows } from "./split-cells.js";

export interface TableFlags {
  readonly column?: readonly string[];
  readonly delimiter?: string;
  readonly header?: "yes" | "no";
}

export interface Layout {
  readonly delimiter: string;
  /** The first line end of the file. */
  readonly end: string;
  /** How many rows stand above the data. The last of them is the header, if there is one. */
  readonly top: number;
  readonly header: readonly string[] | undefined;
  readonly width: number;
  /** The chosen columns, from 0. */
  readonly columns: readonly number[];
}

const SAMPLE_ROWS = 200;
const isNumber = (column: string): boolean => /^[1-9]\d*$/.test(column);
/** A URI, a CURIE or JSON, which a header hardly is. */
const isValue = (cell = ""): boolean => /^[^\s:]*:\S+$|^[{[]/.test(cell);
const filled = (row: string[]): number => row.filter(Boolean).length;

/** Finds the delimiter, the header and the chosen columns, or says what flag would settle them. */
export function findLayout({ name, head }: Input, usual: string, flags: TableFlags): Layout {
  const refuse = (message: string): Exit => new Exit("badInput", `${name}: ${message}`);
  const wanted = flags.column ?? [];
  const names = wanted.filter((column) => !isNumber(column));
  const stated = flags.delimiter ?? /^"?sep=([\t,;|])/i.exec(head)?.[1];
  const readings = (stated ? [stated] : [...new Set([usual, ",", "\t", ";", "|"])]).map((delimiter) => {
    const rows = splitRows(head, delimiter, true).rows.slice(0, SAMPLE_ROWS);
    const values = rows.map(({ cells }) => cells.map((cell) => cellValue(cell)));
    const named =
      names.length > 0 && values.findIndex((row) => names.every((name) => placesOf(name, row).length > 0));
    const first =
      named !== false
        ? named
        : flags.header === "no"
          ? values.findIndex(filled)
          : firstFullRow(values, wanted);
    const width = values[first]?.length ?? 0;
    const body = rows.slice(first).filter((_, i) => filled(values[first + i] ?? []) > 0);
    const regular = body.filter(({ cells, fault }) => cells.length === width && !fault).length / body.length;
    // A header with several columns is evidence enough. Without one, any delimiter would make one column.
    const fit =
      width === 0 || wanted.some((column) => Number(column) > width)
        ? -1
        : regular + (width > 1 ? (names.length > 0 ? 1 : 0.5) : 0);
    return { delimiter, end: rows[0]?.end || "\n", values, first, width, fit };
  });
  const [best, second] = readings.toSorted((a, b) => b.fit - a.fit) as [
    (typeof readings)[0],
    (typeof readings)[0]?,
  ];
  const { delimiter, end, values, first, width, fit } = best;
  if (wanted.length === 0 || fit < 0) {
    const widest = readings
      .map((reading) => reading.values[firstFullRow(reading.values, [])] ?? [])
      .reduce((a, b) => (b.length > a.length ? b : a));
    const cause =
      wanted.length > 0
        ? `the table lacks the column ${wanted.join(" or ")}${names.length < wanted.length ? " (a number is a place, from 1)" : ""}`
        : "name a --column of this table";
    throw refuse(`${cause}; its first row is ${JSON.stringify(widest).slice(0, 300)}`);
  }
  if (second && second.fit === fit && width > 1 && second.width > 1)
    throw refuse(
      `the delimiter could be ${JSON.stringify(delimiter)} or ${JSON.stringify(second.delimiter)}; give --delimiter`,
    );

  const row = values[first] ?? [];
  const columns = wanted.map((column) => {
    const places = isNumber(column) ? [Number(column) - 1] : placesOf(column, row);
    if (places.length > 1)
      throw refuse(`${places.length} columns are named "${column}"; give --column a number`);
    return places[0] as number;
  });
  const hasHeader = names.length > 0 || (flags.header ?? tellHeader(values, first, columns)) === "yes";
  if (names.length === 0 && !flags.header && !tellHeader(values, first, columns))
    throw refuse("the first row may be a header or data; give --header yes or --header no");
  return {
    delimiter,
    end,
    top: first + Number(hasHeader),
    header: hasHeader ? row : undefined,
    width,
    columns: [...new Set(columns)],
  };
}

/** A header names its columns, in words that are not like the values below. A title needs a header after it. */
function tellHeader(rows: string[][], first: number, columns: number[]): "yes" | "no" | undefined {
  const cellsOf = (row: string[] = []): string[] => columns.map((column) => row[column] ?? "");
  const [top, below] = [
    cellsOf(rows[first]),
    rows
      .slice(first + 1)
      .flatMap(cellsOf)
      .filter(Boolean),
  ];
  if (!top.some(isValue))
    return top.every(Boolean) && (below.length === 0 || below.some(isValue)) ? "yes" : undefined;
  const isUrl = (cell: string): boolean => cell.includes("://");
  // Such as `dc:identifier` above URLs.
  const standsOut = !top.some(isUrl) && below.length > 0 && below.every(isUrl);
  return standsOut || rows.slice(0, first).some(filled) ? undefined : "no";
}

/** The exact spelling comes before any other case. */
function placesOf(name: string, row: string[]): number[] {
  const where = (same: (cell: string) => boolean): number[] =>
    row.flatMap((cell, i) => (same(cell) ? [i] : []));
  const exact = where((cell) => cell === name);
  return exact.length > 0 ? exact : where((cell) => cell.toLowerCase() === name.trim().toLowerCase());
}

/** Passes over a title: a row with one cell filled, in a table whose rows mostly have more. */
function firstFullRow(rows: string[][], wanted: readonly string[]): number {
  const least = rows.filter((row) => row.length > 1).length * 2 >= rows.filter(filled).length ? 2 : 1;
  return rows.findIndex(
    (row) => filled(row) >= least || wanted.some((column) => isValue(row[Number(column) - 1])),
  );
}

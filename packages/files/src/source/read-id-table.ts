import { places } from "@idem/core";
import { isParquetFile } from "../bytes/open-bytes.js";
import { parseId } from "../entries/entry-lines.js";
import { badLine, FileError } from "../errors/file-error.js";
import type { ParquetFile } from "../parquet/parquet-file.js";
import { WIDTH } from "../rdf/statements.js";
import { findColumns, findLayout, type Layout, placesOf, type TableOptions } from "../table/find-layout.js";
import type { IdSpace } from "../table/grid.js";
import { readTable } from "../table/read-table.js";
import { openText, type Text, type TextOptions } from "../text/open-text.js";
import { openParquet } from "./read-source.js";

const MOST_ROWS = 2 ** 13;
/** How R, pandas, Python and databases write an empty cell. */
const noValue = /^(NA|<NA>|NaN|None|NULL|\\N)$/i;

/** A run of statements as IDs. */
export interface IdRows {
  /** {@link WIDTH} for each, with 0 for an empty cell. */
  readonly ids: BigInt64Array;
  /** A row's line; or in Parquet, its number. */
  readonly lineOf: (row: number) => number;
}

export interface IdTable {
  readonly name: string;
  /** Those that the file notes. */
  readonly idSpaces: readonly IdSpace[];
  readonly runs: AsyncIterable<IdRows>;
}

/** Reads the columns `subject`, `predicate`, `object`, and `graph` if there is one. */
export async function readIdTable(file: string, options: TextOptions & TableOptions): Promise<IdTable> {
  if (!isParquetFile(file)) {
    const input = await openText(file, options);
    return { name: input.name, idSpaces: [], runs: fromText(input, options) };
  }
  const parquet = await openParquet(file, options);
  const header = parquet.columns.map(({ element }) => element.name);
  const columns = findColumns(parquet.name, header, wantedOf(header));
  const idSpaces = columns.flatMap((column) => parquet.idSpaces.get(header[column] as string) ?? []);
  return { name: parquet.name, idSpaces, runs: fromParquet(parquet, columns, options) };
}

function wantedOf(header: readonly string[]): string[] {
  return places.slice(0, placesOf("graph", header).length > 0 ? 4 : 3);
}

function layoutOf(input: Text, options: TableOptions): Layout {
  const refuse = (cause: string): FileError => new FileError("input", `${input.name}: ${cause}`);
  if (options.header === "no") {
    const layout = findLayout(input, "\t", { ...options, column: ["1", "2", "3"] });
    if (layout.width > WIDTH)
      throw refuse(`a table with no header has 3 or 4 columns, and this has ${layout.width}`);
    return { ...layout, columns: [0, 1, 2, 3] };
  }
  if (/^\s*"?\d/.test(input.head) && !/subject/i.test(input.head))
    throw refuse("the table lacks the column subject; if it has no header, give --header no");
  const layout = findLayout(input, "\t", { ...options, column: wantedOf([]) });
  const { header = [] } = layout;
  return { ...layout, columns: findColumns(input.name, header, wantedOf(header)) };
}

async function* fromText(input: Text, options: TableOptions): AsyncGenerator<IdRows, void> {
  const layout = layoutOf(input, options);
  // With no header, a row may have a graph though the first has none.
  const width = layout.header ? layout.width : WIDTH;
  for await (const all of readTable(input, { ...layout, width }, options)) {
    const filled = all.filter(({ values, isComment }) => values.length > 0 && !isComment);
    for (let from = 0; from < filled.length; from += MOST_ROWS) {
      const rows = filled.slice(from, from + MOST_ROWS);
      const ids = new BigInt64Array(rows.length * WIDTH);
      for (const [i, { line, values, cells = [], fault }] of rows.entries()) {
        if (fault) throw badLine(input.name, line, fault);
        // A short row with no line end may have lost its graph, or digits of its last ID.
        if (cells.length < layout.width && !rows[i]?.end)
          throw badLine(input.name, line, "the last row is cut short");
        for (const [place, text] of values.entries())
          if (text && !(places[place] === "graph" && noValue.test(text)))
            ids[i * WIDTH + place] = parseId(text, input.name, line);
      }
      yield { ids, lineOf: (row) => rows[row]?.line ?? 0 };
    }
  }
}

async function* fromParquet(
  file: ParquetFile,
  columns: number[],
  { onRead }: TextOptions,
): AsyncGenerator<IdRows, void> {
  const trees = columns.flatMap((column) => file.columns[column] ?? []);
  for (const { element } of trees) {
    const type = element.logical_type?.type ?? element.converted_type ?? element.type ?? "";
    if (!/^(U?INT|DOUBLE|NULL)/.test(type) || type === "INT96")
      throw new FileError("input", `${file.name}: the column ${JSON.stringify(element.name)} holds no IDs`);
  }
  for (const group of file.groups(onRead)) {
    const stored = await Promise.all(trees.map((tree) => file.read(tree, group)));
    for (let from = 0; from < group.rowEnd - group.rowStart; from += MOST_ROWS) {
      const count = Math.min(MOST_ROWS, group.rowEnd - group.rowStart - from);
      const lineOf = (row: number): number => group.rowStart + from + row + 1;
      const ids = new BigInt64Array(count * WIDTH);
      for (const [place, values] of stored.entries()) {
        for (let row = 0; row < count; row++) {
          const value = values[from + row];
          if (typeof value === "bigint") ids[row * WIDTH + place] = value;
          // pandas makes floats of a column that has empty cells.
          else if (Number.isSafeInteger(value)) ids[row * WIDTH + place] = BigInt(value);
          else if (value) throw badLine(file.name, lineOf(row), `${value} is not an ID`);
        }
      }
      yield { ids, lineOf };
    }
  }
}

import { toCell } from "@idem/prefixes/cells";
import type { SchemaTree } from "hyparquet";
import type { ReadListener } from "../bytes/open-bytes.js";
import { FileError } from "../errors/file-error.js";
import { findColumns, type Layout, type TableOptions } from "../table/find-layout.js";
import type { Row, Rows } from "../text/row.js";
import { cellText, isNested } from "./cell-text.js";
import { isText, type ParquetFile } from "./parquet-file.js";

export interface ParquetOptions extends TableOptions, ReadListener {
  readonly kind?: "uri" | "json";
  /** Rows need no cells, since the other columns are copied, or not wanted. */
  readonly onlyValues?: boolean;
}

const ROWS_A_BATCH = 10_000;

/** The rows of a Parquet file as if it were TSV with a header. A row's `line` is its number, from 1. */
export function readParquet(file: ParquetFile, options: ParquetOptions): { layout: Layout; rows: Rows } {
  const header = file.columns.map(({ element }) => element.name);
  const columns = findColumns(file.name, header, options.column ?? []);
  const chosen = columns.map((column) => file.columns[column] as SchemaTree);
  for (const column of chosen) checkChosen(file, column, options.kind);

  async function* rows(): Rows {
    yield [{ line: 0, values: [], cells: header.map((name) => toCell(name, "\t")), end: "\n" }];
    const wanted = options.onlyValues ? chosen : file.columns;
    for (const group of file.groups(options.onRead)) {
      const stored = await Promise.all(wanted.map((column) => file.read(column, group)));
      const toRow = (i: number): Row => {
        const texts = wanted.map((column, place) => cellText(column, stored[place]?.[i]));
        const line = group.rowStart + i + 1;
        if (options.onlyValues) return { line, values: texts.map((text) => text ?? "") };
        const cells = texts.map((text) => (text === "" ? '""' : toCell(text ?? "", "\t")));
        return { line, values: columns.map((column) => texts[column] ?? ""), cells, end: "\n" };
      };
      const count = group.rowEnd - group.rowStart;
      for (let from = 0; from < count; from += ROWS_A_BATCH)
        yield Array.from({ length: Math.min(ROWS_A_BATCH, count - from) }, (_, i) => toRow(from + i));
    }
  }
  return {
    layout: { delimiter: "\t", end: "\n", preamble: "", top: 1, header, width: header.length, columns },
    rows: rows(),
  };
}

/** The text of a list or of bytes would get an ID, though it is not what the user meant. */
function checkChosen({ name }: ParquetFile, column: SchemaTree, kind: ParquetOptions["kind"]): void {
  const { element } = column;
  const isBytes =
    element.type === "BYTE_ARRAY" && !isText(element) && !element.converted_type && !element.logical_type;
  if (!isBytes && (!isNested(column) || kind === "json")) return;
  const remedy = isBytes ? "bytes; cast it to text" : "lists or structs; unnest it";
  throw new FileError("input", `${name}: the column ${JSON.stringify(element.name)} holds ${remedy} first`);
}

import { toCell } from "@idem/prefixes/cells";
import type { ReadListener } from "../bytes/open-bytes.js";
import { FileError } from "../errors/file-error.js";
import { findColumns, type Layout, type TableOptions } from "../table/find-layout.js";
import type { Row, Rows } from "../text/row.js";
import { cellText } from "./cell-text.js";
import { type Field, isNested, isText, typeOf } from "./fields.js";
import { checkSize } from "./json-text.js";
import { type OpenOptions, type ParquetFile, storedIn } from "./parquet-file.js";

export interface ParquetOptions extends TableOptions, ReadListener, OpenOptions {
  readonly kind?: "uri" | "json";
  /** Rows need no cells, since the other columns are copied, or not wanted. */
  readonly onlyValues?: boolean;
}

/** A batch ends past either of these. A small file may hold one long value many times. */
const ROWS_A_BATCH = 10_000;
const CHARACTERS_A_BATCH = 2 ** 22;
/** Stands in a bad record for a cell that has no text. */
const DAMAGED = "\uFFFD";

/** The rows of a Parquet file as if it were TSV with a header. A row's `line` is its number, from 1. */
export function readParquet(file: ParquetFile, options: ParquetOptions): { layout: Layout; rows: Rows } {
  const header = file.columns.map(({ element }) => element.name);
  const columns = findColumns(file.name, header, options.column ?? []);
  const chosen = columns.map((column) => file.columns[column] as Field);
  for (const column of chosen) checkChosen(file, column, options);

  function toRow(line: number, texts: (string | undefined)[], fault: string | undefined): Row {
    if (options.onlyValues) return { line, values: texts.map((text) => text ?? ""), fault };
    const cells = texts.map((text) => (text === "" ? '""' : toCell(text ?? "", "\t")));
    return { line, values: columns.map((column) => texts[column] ?? ""), cells, end: "\n", fault };
  }

  async function* rows(): Rows {
    yield [{ line: 0, values: [], cells: header.map((name) => toCell(name, "\t")), end: "\n" }];
    const wanted = options.onlyValues ? chosen : file.columns;
    for (const group of file.groups(options.onRead)) {
      const readers = wanted.map((column) => file.cells(column, group));
      let batch: Row[] = [];
      let characters = 0;
      for (let line = group.rowStart + 1; line <= group.rowEnd; line++) {
        let fault: string | undefined;
        let size = 0;
        const texts = readers.map(({ field, next }) => {
          const cell = next();
          try {
            const text = cellText(field, cell);
            checkSize(size + (text?.length ?? 0));
            size += text?.length ?? 0;
            return text;
          } catch (error) {
            fault ??= `in the column ${JSON.stringify(field.element.name)}, ${(error as Error).message}`;
            return DAMAGED;
          }
        });
        batch.push(toRow(line, texts, fault));
        characters += size;
        if (line === group.rowEnd) for (const { end } of readers) end();
        else if (batch.length < ROWS_A_BATCH && characters < CHARACTERS_A_BATCH) continue;
        yield batch;
        batch = [];
        characters = 0;
      }
    }
  }
  return {
    layout: { delimiter: "\t", end: "\n", preamble: "", top: 1, header, width: header.length, columns },
    rows: rows(),
  };
}

function checkChosen(file: ParquetFile, column: Field, options: ParquetOptions): void {
  const { name } = column.element;
  const shown = `the column ${JSON.stringify(name)}`;
  for (const part of file.parts) {
    const field = storedIn(part, column);
    const misfit = field && findMisfit(field, options);
    if (misfit) throw new FileError("input", `${part.name}: ${shown} holds ${misfit}`);
  }
  const lacking = file.parts.filter((part) => !storedIn(part, column) && !part.partition.has(name));
  if (lacking[0])
    options.onNote?.(
      `${shown} is empty for ${lacking.length} of the files, which lack it, as ${lacking[0].name} does`,
    );
}

/** The text of a list or of bytes would get an ID, though it is not what the user meant. */
function findMisfit(field: Field, { kind, anyText }: ParquetOptions): string | undefined {
  const { element } = field;
  const type = typeOf(element);
  if (type === "VARIANT" && kind !== "json") return "variants; give --kind json, or cast it to text first";
  if (isNested(field)) return kind === "json" ? undefined : "lists or structs; unnest it first";
  if (element.logical_type && !element.logical_type.type && !element.converted_type)
    return "a type that Idem does not know; cast it to text first";
  // A register of any strings takes a hash or a shape in hex.
  if (isText(element) || (anyText && (type !== "BYTES" || element.type !== "BYTE_ARRAY"))) return undefined;
  if (type === "BYTES") return "bytes; if they are UTF-8, give --bytes-as-text";
  return /^(BSON|GEOMETRY|GEOGRAPHY)$/.test(type) ? `bytes of ${type}; cast it to text first` : undefined;
}

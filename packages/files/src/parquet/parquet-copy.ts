import { isDeepStrictEqual } from "node:util";
import type { ColumnChunk, KeyValue, RowGroup, SchemaElement, SchemaTree } from "hyparquet";
import { FileError } from "../errors/file-error.js";
import { type Chunk, type ColumnType, type IdSpace, toColumns } from "../table/grid.js";
import { changeArrowSchema } from "./arrow-schema.js";
import { withIdSpaces } from "./id-spaces.js";
import type { Group, ParquetFile } from "./parquet-file.js";
import { elementOf, nameOf, ParquetOutput } from "./parquet-output.js";

/** Readers would trust these over the file's own schema, and miss its new columns. */
const OTHER_SCHEMAS = ["org.apache.spark.sql.parquet.row.metadata", "parquet.avro.schema", "avro.schema"];

/**
 * Writes Parquet files again, with some columns added or replaced. The others are copied as the bytes that they are,
 * so they keep every value and type, and need not be read.
 */
export class ParquetCopy {
  readonly #first: ParquetFile;
  readonly #written: readonly ColumnType[];
  /** Each column of the output: one to copy, or one of `#written`. */
  readonly #columns: (SchemaTree | ColumnType)[];
  readonly #output: ParquetOutput;
  /** The row groups that have not got all their new cells yet. */
  readonly #open: { file: ParquetFile; group: Group }[] = [];

  /** A written column takes the place of the one of its name, or else comes last. */
  constructor(first: ParquetFile, written: readonly ColumnType[], space: IdSpace | undefined) {
    const names = first.columns.map(({ element }) => element.name);
    this.#first = first;
    this.#written = written;
    this.#columns = [
      ...first.columns.map((column) => written.find(({ name }) => name === column.element.name) ?? column),
      ...written.filter(({ name }) => !names.includes(name)),
    ];
    const root = { name: "schema", num_children: this.#columns.length };
    const elements = this.#columns.flatMap((column) =>
      "element" in column ? elementsOf(column) : elementOf(column),
    );
    const idColumns = written.filter(({ type }) => type === "id").map(({ name }) => name);
    const pairs = (first.metadata.key_value_metadata ?? []).flatMap((pair) => this.#keep(pair));
    this.#output = new ParquetOutput([root, ...elements], withIdSpaces(pairs, idColumns, space));
  }

  /** The rows of this file come next. */
  begin(file: ParquetFile): void {
    const shapeOf = ({ metadata, idSpaces }: ParquetFile): unknown => [
      metadata.schema.slice(1),
      [...idSpaces.values()].map(({ lineage }) => lineage),
    ];
    if (!isDeepStrictEqual(shapeOf(file), shapeOf(this.#first)))
      throw new FileError(
        "input",
        `${file.name} has other columns than ${this.#first.name}, so one file cannot hold both`,
      );
    for (const group of file.groups()) this.#open.push({ file, group });
  }

  /** Takes from `rows` the written cells of as many row groups as are whole. */
  async *add(rows: (readonly (string | undefined)[])[]): AsyncGenerator<Chunk, void> {
    for (let next = this.#open[0]; next; next = this.#open[0]) {
      const { file, group } = next;
      if (rows.length < group.rowEnd - group.rowStart) return;
      this.#open.shift();
      const copied: ColumnChunk[] = [];
      for (const chunk of (file.metadata.row_groups[group.index] as RowGroup).columns) {
        if (this.#written.some(({ name }) => name === nameOf(chunk))) continue;
        copied.push(await this.#copy(file, chunk));
        yield this.#output.take();
      }
      const columns = toColumns(this.#written, rows.splice(0, group.rowEnd - group.rowStart));
      this.#output.addGroup(this.#written, columns, copied);
      yield this.#output.take();
    }
  }

  end(): Chunk {
    if (this.#open.length > 0) throw new Error("rows of a Parquet file were left out");
    return this.#output.end();
  }

  async #copy(file: ParquetFile, chunk: ColumnChunk): Promise<ColumnChunk> {
    const meta = chunk.meta_data;
    const start = meta?.dictionary_page_offset || meta?.data_page_offset || 0n;
    const end = Number(start + (meta?.total_compressed_size ?? 0n));
    if (!meta || chunk.file_path || chunk.crypto_metadata || end > file.bytes.byteLength)
      throw new FileError("input", `${file.name} has a column that is encrypted, or is not within the file`);
    return this.#output.addChunk(chunk, start, new Uint8Array(await file.bytes.slice(Number(start), end)));
  }

  #keep({ key, value }: KeyValue): KeyValue[] {
    if (OTHER_SCHEMAS.includes(key)) return [];
    if (key !== "ARROW:schema") return [{ key, value }];
    const fields = this.#columns.map((column, place) => ("element" in column ? place : column));
    const changed = changeArrowSchema(value ?? "", this.#first.columns.length, fields);
    return changed ? [{ key, value: changed }] : [];
  }
}

function elementsOf({ element, children }: SchemaTree): SchemaElement[] {
  const logical = element.logical_type;
  if (logical?.type !== "INTEGER") return [element, ...children.flatMap(elementsOf)];
  // The library writes this type's width in a form that readers refuse. The older annotation says the same.
  const converted_type =
    `${logical.isSigned ? "INT" : "UINT"}_${logical.bitWidth}` as SchemaElement["converted_type"];
  return [{ ...element, converted_type, logical_type: undefined }];
}

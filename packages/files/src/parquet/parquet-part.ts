import { type BigIntStats, closeSync, fstatSync, openSync, readSync } from "node:fs";
import {
  type ColumnChunk,
  type ColumnMetaData,
  type FileMetaData,
  parquetMetadata,
  parquetSchema,
} from "hyparquet";
import { FileError } from "../errors/file-error.js";
import { markDurations } from "./arrow-schema.js";
import { type Field, isText, leavesOf, type Stored, scaleOf, toField, typeOf } from "./fields.js";
import { decodeText } from "./leaf-text.js";
import { type Partition, partitionOf } from "./list-folder.js";
import { type CellReader, readCells } from "./read-cells.js";
import { readPages } from "./read-pages.js";

/** The footer's size, and the mark `PAR1`. */
const TAIL_BYTES = 8;

/** One file on disk. It holds no descriptor, since a table may have thousands. */
export class ParquetPart {
  readonly metadata: FileMetaData;
  /** Those at the top of the schema. */
  readonly columns: readonly Field[];
  /** The place of each leaf among the chunks of a row group. */
  readonly places: ReadonlyMap<Field, number>;
  readonly partition: Partition;
  #stats: BigIntStats | undefined;

  constructor(
    private readonly path: string,
    readonly name: string,
    folders: string,
    bytesAsText: boolean,
  ) {
    this.metadata = parquetMetadata(this.footer(), { geoparquet: false });
    this.partition = partitionOf(folders, this.metadata.created_by);
    this.columns = parquetSchema(this.metadata).children.map((column) => toField(column));
    this.places = new Map(this.columns.flatMap(leavesOf).map((leaf, place) => [leaf, place]));
    markDurations(this.noted("ARROW:schema") ?? "", this.columns);
    // In nanoseconds the greatest number is in 2262. To pandas it is that time, and to DuckDB no end.
    for (const { element } of this.places.keys())
      element.isFinite = scaleOf(element) === 9 && !this.metadata.created_by?.startsWith("DuckDB");
    if (bytesAsText) this.columns.forEach(markBytesAsText);
  }

  get size(): number {
    return Number(this.#stats?.size);
  }

  noted(key: string): string | undefined {
    return this.metadata.key_value_metadata?.find((pair) => pair.key === key)?.value;
  }

  /** With its tail. */
  footer(): Uint8Array {
    const tail = Buffer.from(this.#readEnd(TAIL_BYTES));
    const mark = tail.toString("latin1", 4);
    if (mark === "PARE") throw new Error("it is encrypted");
    if (mark !== "PAR1") throw new Error("its end is missing; is it cut short?");
    return this.#readEnd(tail.readUInt32LE() + TAIL_BYTES);
  }

  /** The bytes of a leaf in a row group, and where they stood. */
  chunk(leaf: Field, group: number): { meta: ColumnMetaData; start: bigint; bytes: Uint8Array } {
    const chunk: ColumnChunk | undefined =
      this.metadata.row_groups[group]?.columns[this.places.get(leaf) as number];
    const meta = chunk?.meta_data;
    if (!meta || chunk.file_path || chunk.crypto_metadata)
      throw new Error("it is encrypted, or is not within the file");
    if (meta.type !== leaf.element.type || meta.path_in_schema.join() !== leaf.path.join())
      throw new Error("a row group does not fit the schema");
    const start = meta.dictionary_page_offset || meta.data_page_offset;
    return { meta, start, bytes: this.#read(() => Number(start), Number(meta.total_compressed_size)) };
  }

  cells(column: Field, group: number): CellReader {
    return readCells(column, (leaf) => {
      const { bytes, meta } = this.chunk(leaf, group);
      const holdsText = isText(leaf.element);
      return readPages(bytes, meta, leaf, holdsText ? decodeText : (value: Stored) => value);
    });
  }

  /** An error that was met in one of its columns, as the user is to see it. */
  explain({ element }: Field, error: unknown): FileError {
    return unreadable(`the column ${JSON.stringify(element.name)} of ${this.name}`, error);
  }

  #readEnd(count: number): Uint8Array {
    return this.#read((size) => size - count, count);
  }

  #read(startOf: (size: number) => number, count: number): Uint8Array {
    const file = openSync(this.path, "r");
    try {
      const stats = fstatSync(file, { bigint: true });
      this.#stats ??= stats;
      if (stats.ino !== this.#stats.ino || stats.mtimeNs !== this.#stats.mtimeNs)
        throw new Error("it was changed while it was read");
      const start = startOf(this.size);
      if (!(start >= 0 && count >= 0 && start + count <= this.size))
        throw new Error("it points past its own end; is it cut short?");
      const bytes = new Uint8Array(count);
      for (let at = 0; at < count; ) {
        const more = readSync(file, bytes, at, Math.min(count - at, 2 ** 30), start + at);
        if (more === 0) throw new Error("it was cut short while it was read");
        at += more;
      }
      return bytes;
    } finally {
      closeSync(file);
    }
  }
}

export function unreadable(what: string, error: unknown): FileError {
  if (error instanceof FileError) return error;
  return new FileError("input", `cannot read ${what} as Parquet: ${(error as Error).message}`);
}

/** Those of a variant have a meaning of their own. */
function markBytesAsText({ element, children }: Field): void {
  if (typeOf(element) === "BYTES") element.bytesAsText = true;
  if (typeOf(element) !== "VARIANT") children.forEach(markBytesAsText);
}

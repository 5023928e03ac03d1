import { type ColumnChunk, type KeyValue, parquetSchema, type RowGroup, type SchemaElement } from "hyparquet";
import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import { FileError } from "../errors/file-error.js";
import type { Column, ColumnType } from "../table/grid.js";
import { type Field, leavesOf } from "./fields.js";
import type { ParquetPart } from "./parquet-part.js";
import { type Statistics, withStatistics } from "./statistics.js";
import { writeIds } from "./write-ids.js";
import { writeNulls } from "./write-nulls.js";

export function elementOf({ name, type, required }: ColumnType): SchemaElement {
  const repetition_type = required ? "REQUIRED" : "OPTIONAL";
  if (type === "id") return { name, type: "INT64", repetition_type };
  return {
    name,
    type: "BYTE_ARRAY",
    converted_type: "UTF8",
    logical_type: { type: "STRING" },
    repetition_type,
  };
}

/** A Parquet file as it is written. Each row group is handed on, and only its place is kept. */
export class ParquetOutput {
  readonly #bytes = new ByteWriter();
  readonly #writer: ParquetWriter;
  readonly #names: string[];
  /** Those of the chunks that were copied. */
  readonly #statistics = new Map<ColumnChunk, Statistics>();

  constructor(schema: SchemaElement[], kvMetadata: KeyValue[]) {
    this.#names = parquetSchema({ schema }).children.map(({ element }) => element.name);
    const twice = this.#names.find((name, i) => this.#names.indexOf(name) < i);
    if (twice)
      throw new FileError(
        "input",
        `two columns are named ${JSON.stringify(twice)}, which Parquet cannot hold`,
      );
    this.#writer = new ParquetWriter({ writer: this.#bytes, schema, kvMetadata, createdBy: "idem" });
  }

  /** Writes a row group: these columns, beside the `copied` ones that were added since the last. */
  addGroup(types: readonly ColumnType[], columns: readonly Column[], copied: ColumnChunk[] = []): void {
    const chunks = [...copied, ...types.map((type, i) => this.#write(type, columns[i] as Column))];
    const rows = BigInt(columns[0]?.length ?? 0);
    this.#writer.num_rows += rows;
    this.#writer.row_groups.push({
      columns: this.#names.flatMap((name) => chunks.filter((chunk) => nameOf(chunk) === name)),
      num_rows: rows,
      total_byte_size: chunks.reduce(
        (sum, { meta_data }) => sum + (meta_data?.total_uncompressed_size ?? 0n),
        0n,
      ),
    });
  }

  /** Writes the bytes of a column of another file, and gives their description for a row group of this one. */
  addChunk({ meta, start, bytes }: ReturnType<ParquetPart["chunk"]>, statistics: Statistics): ColumnChunk {
    const offset = BigInt(this.#bytes.offset);
    const moved = (place: bigint): bigint => place - start + offset;
    this.#bytes.appendBytes(bytes);
    const chunk = {
      file_offset: offset,
      meta_data: {
        type: meta.type,
        encodings: meta.encodings,
        path_in_schema: meta.path_in_schema,
        codec: meta.codec,
        num_values: meta.num_values,
        total_uncompressed_size: meta.total_uncompressed_size,
        total_compressed_size: meta.total_compressed_size,
        data_page_offset: moved(meta.data_page_offset),
        dictionary_page_offset: meta.dictionary_page_offset ? moved(meta.dictionary_page_offset) : undefined,
      },
    };
    this.#statistics.set(chunk, statistics);
    return chunk;
  }

  /** The same, for a column that has one value in all of a row group's rows. */
  addConstant(column: Field, value: string | bigint | null, rows: number): ColumnChunk[] {
    if (value === null) return leavesOf(column).map((leaf) => writeNulls(this.#bytes, leaf, rows));
    return [this.#writeValues(column.element.name, new Array(rows).fill(value))];
  }

  /** What was written since the last time. */
  take(): Uint8Array {
    const bytes = this.#bytes.getBytes().slice();
    this.#bytes.index = 0;
    return bytes;
  }

  end(lastNotes: KeyValue[] = []): Uint8Array {
    this.#writer.kvMetadata?.push(...lastNotes);
    const rest = this.take();
    this.#writer.finish();
    const footer = this.take();
    const groups = this.#writer.row_groups.map(({ columns }) =>
      columns.map((chunk) => this.#statistics.get(chunk)),
    );
    return Buffer.concat([rest, this.#statistics.size > 0 ? withStatistics(footer, groups) : footer]);
  }

  #write(type: ColumnType, column: Column): ColumnChunk {
    if (column instanceof BigInt64Array) return writeIds(this.#bytes, type, column);
    return this.#writeValues(type.name, [...column]);
  }

  #writeValues(name: string, data: unknown[]): ColumnChunk {
    // The library makes a row group of the column, which is taken apart again.
    this.#writer.write({
      columnData: [{ name, data, offsetIndex: false }],
      rowGroupSize: Infinity,
    });
    const group = this.#writer.row_groups.pop() as RowGroup;
    this.#writer.num_rows -= group.num_rows;
    return group.columns[0] as ColumnChunk;
  }
}

/** The column at the top of the schema that a chunk is part of. */
function nameOf({ meta_data }: ColumnChunk): string | undefined {
  return meta_data?.path_in_schema[0];
}

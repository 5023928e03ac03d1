import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import {
  type AsyncBuffer,
  type DecodedArray,
  type FileMetaData,
  parquetMetadataAsync,
  parquetScan,
  parquetSchema,
  type SchemaElement,
  type SchemaTree,
} from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { FileError } from "../errors/file-error.js";
import type { IdSpace } from "../table/grid.js";
import { readIdSpaces } from "./id-spaces.js";

/** A row group: its place among them, and its rows from 0. */
export interface Group {
  readonly index: number;
  readonly rowStart: number;
  readonly rowEnd: number;
}

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** An open Parquet file, which is read a column of a row group at a time. */
export class ParquetFile {
  /** Those at the top of the schema. */
  readonly columns: readonly SchemaTree[];
  /** By the name of a column of IDs, if Idem wrote it. */
  readonly idSpaces: ReadonlyMap<string, IdSpace>;

  private constructor(
    readonly name: string,
    readonly metadata: FileMetaData,
    readonly bytes: AsyncBuffer & { close(): void },
  ) {
    this.columns = parquetSchema(metadata).children;
    this.idSpaces = readIdSpaces(metadata.key_value_metadata);
  }

  static open(path: string, name: string): Promise<ParquetFile> {
    return explained(name, async () => {
      const bytes = openSlices(path);
      return new ParquetFile(name, await parquetMetadataAsync(bytes, { geoparquet: false }), bytes);
    });
  }

  /** Those that have rows. Each is told to `onRead`, as its share of the file, once it is done with. */
  *groups(onRead?: (bytes: number) => void): Generator<Group, void> {
    let rowStart = 0;
    for (const [index, { num_rows }] of this.metadata.row_groups.entries()) {
      const rowEnd = rowStart + Number(num_rows);
      if (rowEnd > rowStart) yield { index, rowStart, rowEnd };
      onRead?.((this.bytes.byteLength * (rowEnd - rowStart)) / (Number(this.metadata.num_rows) || 1));
      rowStart = rowEnd;
    }
  }

  /** Texts are strings. Other values are as they are stored, since the library would round times and decimals. */
  read({ element }: SchemaTree, group: Group): Promise<DecodedArray> {
    return explained(`the column ${JSON.stringify(element.name)} of ${this.name}`, async () => {
      const { metadata } = this;
      const scan = await parquetScan({
        file: this.bytes,
        metadata: {
          ...metadata,
          schema: metadata.schema.map(asStored),
          row_groups: metadata.row_groups.slice(group.index, group.index + 1),
        },
        compressors,
        utf8: false,
        useOffsetIndex: false,
        parsers: { stringFromBytes: (bytes: Uint8Array) => bytes && utf8.decode(bytes) } as never,
      });
      const rows = group.rowEnd - group.rowStart;
      const values = await scan.readColumn({ column: element.name, rowStart: 0, rowEnd: rows });
      if (values.length !== rows) throw new Error(`a row group of ${rows} rows has ${values.length} values`);
      return values;
    });
  }
}

export function isText({ converted_type, logical_type }: SchemaElement): boolean {
  return /^(UTF8|STRING|ENUM|JSON)$/.test(logical_type?.type ?? converted_type ?? "");
}

function asStored(element: SchemaElement): SchemaElement {
  if (!element.type) return element;
  // The library reads a time of 96 bits as a date, unless it has some other type.
  const other = element.type === "INT96" ? "INT_64" : undefined;
  return { ...element, converted_type: isText(element) ? "UTF8" : other, logical_type: undefined };
}

/** One descriptor serves all reads, so a file that is replaced meanwhile stays the same to them. */
function openSlices(path: string): ParquetFile["bytes"] {
  const file = openSync(path, "r");
  const byteLength = fstatSync(file).size;
  return {
    byteLength,
    slice(start, end = byteLength) {
      if (start < 0 || end < start || end > byteLength) throw new Error("it points past its own end");
      const bytes = new Uint8Array(end - start);
      for (let at = 0; at < bytes.length; ) {
        const count = readSync(file, bytes, at, Math.min(bytes.length - at, 2 ** 30), start + at);
        if (count === 0) throw new Error("it was cut short while it was read");
        at += count;
      }
      return bytes.buffer;
    },
    close: () => closeSync(file),
  };
}

async function explained<Result>(what: string, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    const cause = (error as Error).message.replace(
      /^.*\(footer != PAR1\)$/,
      "its end is missing; is it cut short?",
    );
    throw new FileError("input", `cannot read ${what} as Parquet: ${cause}`);
  }
}

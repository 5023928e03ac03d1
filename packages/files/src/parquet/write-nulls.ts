import type { ColumnChunk, ParquetType } from "hyparquet";
import { ByteWriter } from "hyparquet-writer";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import type { Field } from "./fields.js";

/** A leaf of any type, in rows where its whole column is null. Its one page has only levels, which are all 0. */
export function writeNulls(out: ByteWriter, leaf: Field, rows: number): ColumnChunk {
  const run = new ByteWriter();
  run.appendVarInt(rows * 2);
  run.appendUint8(0);
  const page = new ByteWriter();
  for (const most of [leaf.repetition, leaf.definition]) {
    if (most === 0) continue;
    page.appendUint32(run.offset);
    page.appendBytes(run.getBytes());
  }
  const start = BigInt(out.offset);
  writePageHeader(out, {
    type: "DATA_PAGE",
    uncompressed_page_size: page.offset,
    compressed_page_size: page.offset,
    data_page_header: {
      num_values: rows,
      encoding: "PLAIN",
      definition_level_encoding: "RLE",
      repetition_level_encoding: "RLE",
    },
  });
  out.appendBytes(page.getBytes());
  const size = BigInt(out.offset) - start;
  return {
    file_offset: start,
    meta_data: {
      type: leaf.element.type as ParquetType,
      encodings: ["PLAIN", "RLE"],
      path_in_schema: [...leaf.path],
      codec: "UNCOMPRESSED",
      num_values: BigInt(rows),
      total_uncompressed_size: size,
      total_compressed_size: size,
      data_page_offset: start,
      statistics: { null_count: BigInt(rows) },
    },
  };
}

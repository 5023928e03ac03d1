// A column of IDs as one plain page. The library would look at each as a `bigint`, several times over.

import { Batch } from "@idem/core";
import type { ColumnChunk } from "hyparquet";
import { ByteWriter } from "hyparquet-writer";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { snappyCompress } from "hyparquet-writer/src/snappy.js";
import type { ColumnType } from "../table/grid.js";

/** 0 is written as null, and a required column must have none. */
export function writeIds(
  out: ByteWriter,
  { name, required }: ColumnType,
  column: BigInt64Array,
): ColumnChunk {
  const ids = Batch.ofIds(column);
  const values = new DataView(new ArrayBuffer(column.byteLength));
  let [count, least, most] = [0, -1, -1];
  for (let i = 0; i < ids.length; i++) {
    if (!ids.hasId(i)) continue;
    values.setInt32(count * 8, ids.idLow(i), true);
    values.setInt32(count++ * 8 + 4, ids.idHigh(i), true);
    if (least < 0 || ids.compareIds(i, ids, least) < 0) least = i;
    if (most < 0 || ids.compareIds(i, ids, most) > 0) most = i;
  }
  if (required && count < ids.length) throw new Error(`the column ${name} lacks an ID`);

  const page = new ByteWriter(count * 8 + (ids.length >> 3) + 16);
  if (!required) writePresence(page, ids);
  page.appendBytes(new Uint8Array(values.buffer, 0, count * 8));
  const compressed = snappyCompress(page.getBytes());
  const start = out.offset;
  writePageHeader(out, {
    type: "DATA_PAGE",
    uncompressed_page_size: page.offset,
    compressed_page_size: compressed.length,
    data_page_header: {
      num_values: ids.length,
      encoding: "PLAIN",
      definition_level_encoding: "RLE",
      repetition_level_encoding: "RLE",
    },
  });
  const headerSize = out.offset - start;
  out.appendBytes(compressed);
  return {
    file_offset: BigInt(start),
    meta_data: {
      type: "INT64",
      encodings: ["PLAIN", "RLE"],
      path_in_schema: [name],
      codec: "SNAPPY",
      num_values: BigInt(ids.length),
      total_uncompressed_size: BigInt(headerSize + page.offset),
      total_compressed_size: BigInt(headerSize + compressed.length),
      data_page_offset: BigInt(start),
      statistics: {
        null_count: BigInt(ids.length - count),
        min_value: column[least],
        max_value: column[most],
      },
    },
  };
}

/** The definition levels, after their size: one bit-packed run, with a 1 for each row that has an ID. */
function writePresence(page: ByteWriter, ids: Batch): void {
  const bits = new Uint8Array(Math.ceil(ids.length / 8));
  for (let i = 0; i < ids.length; i++)
    if (ids.hasId(i)) bits[i >> 3] = (bits[i >> 3] as number) | (1 << (i & 7));
  const levels = new ByteWriter();
  levels.appendVarInt((bits.length << 1) | 1);
  levels.appendBytes(bits);
  page.appendUint32(levels.offset);
  page.appendBytes(levels.getBytes());
}

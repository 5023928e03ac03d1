// The library decodes the bytes. Its own way through a chunk checks no checksum and no bounds, fails on a page
// that has only nulls, and holds all values at once.

import { crc32, gunzipSync } from "node:zlib";
import type { ColumnMetaData, Compressors, DataReader, PageHeader } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { decompressPage } from "hyparquet/src/datapage.js";
import { deltaBinaryUnpack, deltaLengthByteArray } from "hyparquet/src/delta.js";
import { byteStreamSplit, readRleBitPackedHybrid } from "hyparquet/src/encoding.js";
import { readPlain } from "hyparquet/src/plain.js";
import { compressors, decompressGzip } from "hyparquet-compressors";
import type { Field, Stored } from "./fields.js";

export interface Page {
  /** Its entries, nulls and empty lists included. Each has two levels, which say where in its row it stands. */
  readonly count: number;
  readonly definitions: Uint8Array;
  readonly repetitions: Uint8Array;
  /** Gives the values that are not null. It is to be asked for each once, in order. */
  readonly valueAt: (place: number) => Stored;
}

type Convert = (value: Stored) => Stored;

/** The library unpacks wider ones wrongly. */
const WIDEST_INDEX = 24;

const codecs: Compressors = {
  ...compressors,
  // Node's holds the result against gzip's own checksum. Some writers leave out gzip's frame.
  GZIP: (bytes, size) =>
    bytes[0] === 0x1f ? gunzipSync(bytes, { maxOutputLength: size }) : decompressGzip(bytes, size),
};

export function* readPages(
  chunk: Uint8Array,
  meta: ColumnMetaData,
  leaf: Field,
  convert: Convert,
): Generator<Page, void> {
  const reader = readerOf(chunk);
  const unpack = (bytes: Uint8Array, size: number): Uint8Array =>
    size === 0 ? new Uint8Array() : decompressPage(bytes, size, meta.codec, codecs);
  let dictionary: Stored[] = [];
  for (let left = Number(meta.num_values); left > 0; ) {
    const header = parquetHeader(reader);
    const bytes = takeBytes(reader, header.compressed_page_size);
    if (header.crc !== undefined && header.crc >>> 0 !== crc32(bytes))
      throw new Error("a page does not match its checksum, so the file is damaged");
    if (header.type === "INDEX_PAGE") continue;
    if (header.type === "DICTIONARY_PAGE") {
      const data = readerOf(unpack(bytes, header.uncompressed_page_size));
      const count = header.dictionary_page_header?.num_values ?? 0;
      dictionary = Array.from(decode(data, "PLAIN", count, leaf), (value) => convert(value));
      continue;
    }
    const { num_values: count = -1, encoding = "" } =
      header.data_page_header_v2 ?? header.data_page_header ?? {};
    if (!(count >= 0 && count <= left)) throw new Error("a page has a wrong count of values");
    if (count === 0) continue;
    left -= count;
    const { data, ...levels } = splitPage(bytes, header, count, leaf, unpack);
    const present = countOf(levels.definitions, leaf.definition);
    yield { count, ...levels, valueAt: valuesOf(data, encoding, present, leaf, dictionary, convert) };
  }
}

/** The first version of a page packs its levels with its values, and the second only the values. */
function splitPage(
  bytes: Uint8Array,
  { data_page_header: v1, data_page_header_v2: v2, uncompressed_page_size: size }: PageHeader,
  count: number,
  leaf: Field,
  unpack: (bytes: Uint8Array, size: number) => Uint8Array,
): Pick<Page, "definitions" | "repetitions"> & { data: DataReader } {
  const reader = readerOf(v2 ? bytes : unpack(bytes, size));
  const readLevels = (most: number, encoding = "RLE", length?: number): Uint8Array => {
    const levels = new Uint8Array(count);
    if (most === 0) reader.offset += length ?? 0;
    else if (encoding !== "RLE") throw new Error(`its levels are in the old encoding ${encoding}`);
    else readRleBitPackedHybrid(reader, 32 - Math.clz32(most), levels, length);
    return levels;
  };
  const repetitions = readLevels(
    leaf.repetition,
    v1?.repetition_level_encoding,
    v2?.repetition_levels_byte_length,
  );
  const definitions = readLevels(
    leaf.definition,
    v1?.definition_level_encoding,
    v2?.definition_levels_byte_length,
  );
  if (!v2) return { repetitions, definitions, data: reader };
  const rest = bytes.subarray(reader.offset);
  const data = readerOf(v2.is_compressed === false ? rest : unpack(rest, size - reader.offset));
  return { repetitions, definitions, data };
}

function valuesOf(
  data: DataReader,
  encoding: string,
  count: number,
  leaf: Field,
  dictionary: Stored[],
  convert: Convert,
): Page["valueAt"] {
  if (count > 0 && encoding.endsWith("_DICTIONARY")) {
    const width = data.view.getUint8(data.offset++);
    if (width > WIDEST_INDEX) throw new Error(`a dictionary has over ${2 ** WIDEST_INDEX} values`);
    const places = new Uint32Array(count);
    if (width > 0) readRleBitPackedHybrid(data, width, places, 0);
    return (i) => {
      const value = dictionary[places[i] as number];
      if (value === undefined) throw new Error("a page points past its dictionary");
      return value;
    };
  }
  if (count > 0 && encoding === "DELTA_BYTE_ARRAY") {
    // Each starts with a part of the one before, so together they may be far larger than their page.
    const shared = new Int32Array(count);
    deltaBinaryUnpack(data, count, shared);
    const ends = decode(data, "DELTA_LENGTH_BYTE_ARRAY", count, leaf) as Uint8Array[];
    let last: Uint8Array = new Uint8Array();
    return (i) => {
      last = Buffer.concat([takeBytes(readerOf(last), shared[i] as number), ends[i] as Uint8Array]);
      return convert(last);
    };
  }
  const values = decode(data, encoding, count, leaf);
  return (i) => convert(values[i] as Stored);
}

function decode(data: DataReader, encoding: string, count: number, { element }: Field): ArrayLike<Stored> {
  const { type = "BYTE_ARRAY", type_length } = element;
  let values: ArrayLike<Stored>;
  if (count === 0) return [];
  if (encoding === "PLAIN") values = readPlain(data, type, count, type_length);
  else if (encoding === "BYTE_STREAM_SPLIT") values = byteStreamSplit(data, count, type, type_length);
  else if (encoding === "DELTA_LENGTH_BYTE_ARRAY") {
    values = new Array(count);
    deltaLengthByteArray(data, count, values as Uint8Array[]);
  } else if (encoding === "DELTA_BINARY_PACKED") {
    const numbers = type === "INT32" ? new Int32Array(count) : new BigInt64Array(count);
    // Its last block may lack its padding.
    deltaBinaryUnpack(data, count, numbers);
    return numbers;
  } else if (encoding === "RLE" && type === "BOOLEAN") {
    const bits = new Uint8Array(count);
    readRleBitPackedHybrid(data, 1, bits);
    return Array.from(bits, Boolean);
  } else throw new Error(`its encoding ${encoding} is not known`);
  if (data.offset > data.view.byteLength) throw new Error("a page's values go past its end");
  return values;
}

function countOf(levels: Uint8Array, level: number): number {
  let count = 0;
  for (let i = 0; i < levels.length; i++) if (levels[i] === level) count++;
  return count;
}

function readerOf({ buffer, byteOffset, byteLength }: Uint8Array): DataReader {
  return { view: new DataView(buffer, byteOffset, byteLength), offset: 0 };
}

function takeBytes(reader: DataReader, count: number): Uint8Array {
  const { view, offset } = reader;
  if (!(count >= 0 && offset + count <= view.byteLength)) throw new Error("a page is cut short");
  reader.offset += count;
  return new Uint8Array(view.buffer, view.byteOffset + offset, count);
}

// The binary form of a VARIANT, by Parquet's VariantEncoding.md. The library would round its decimals and times.

import type { Element, Stored } from "./fields.js";
import { arrayJson, type Member, objectJson } from "./json-text.js";
import { decodeText, leafJson } from "./leaf-text.js";

const BASIC = { primitive: 0, shortText: 1, object: 2, array: 3 };
const DEEPEST = 1000;
const DAMAGED = "a variant is damaged";

const typed = (more: Partial<Element>): Element => ({ name: "", ...more });
const timed = (type: "TIME" | "TIMESTAMP", unit: "MICROS" | "NANOS", isAdjustedToUTC: boolean): Element =>
  typed({ logical_type: { type, unit, isAdjustedToUTC } });
const TEXT = typed({ converted_type: "UTF8" });
const int64 = (bytes: Buffer): bigint => bytes.readBigInt64LE();
const sized = (bytes: Buffer): Buffer => cut(bytes, 4, 4 + bytes.readUInt32LE());
const decimal = (bytes: Buffer, size: number): [Element, Stored] => [
  typed({ converted_type: "DECIMAL", scale: bytes.readUInt8() }),
  cut(bytes, 1, 1 + size).toReversed(),
];

/** By the number of a primitive type: its value, and the type of Parquet that means the same. */
const primitives: Record<number, (bytes: Buffer) => [Element, Stored]> = {
  1: () => [typed({}), true],
  2: () => [typed({}), false],
  3: (bytes) => [typed({}), bytes.readInt8()],
  4: (bytes) => [typed({}), bytes.readInt16LE()],
  5: (bytes) => [typed({}), bytes.readInt32LE()],
  6: (bytes) => [typed({}), int64(bytes)],
  7: (bytes) => [typed({}), bytes.readDoubleLE()],
  8: (bytes) => decimal(bytes, 4),
  9: (bytes) => decimal(bytes, 8),
  10: (bytes) => decimal(bytes, 16),
  11: (bytes) => [typed({ converted_type: "DATE" }), bytes.readInt32LE()],
  12: (bytes) => [timed("TIMESTAMP", "MICROS", true), int64(bytes)],
  13: (bytes) => [timed("TIMESTAMP", "MICROS", false), int64(bytes)],
  14: (bytes) => [typed({ type: "FLOAT" }), bytes.readFloatLE()],
  15: (bytes) => [typed({}), sized(bytes)],
  16: (bytes) => [TEXT, decodeText(sized(bytes))],
  17: (bytes) => [timed("TIME", "MICROS", false), int64(bytes)],
  18: (bytes) => [timed("TIMESTAMP", "NANOS", true), int64(bytes)],
  19: (bytes) => [timed("TIMESTAMP", "NANOS", false), int64(bytes)],
  20: (bytes) => [typed({ logical_type: { type: "UUID" } }), cut(bytes, 0, 16)],
};

/** An object's members that were `shredded` into columns of their own join those of `value`. */
export function variantJson(metadata: Uint8Array, value: Uint8Array, shredded?: Member[]): string {
  const keyOf = readKeys(Buffer.from(metadata.buffer, metadata.byteOffset, metadata.length));
  // Each value takes a byte at least. Offsets that share their bytes could make far more.
  let left = value.length;

  function toJson(bytes: Buffer, depth: number, more?: Member[]): string {
    if (depth > DEEPEST) throw new Error(`a variant is nested over ${DEEPEST} deep`);
    const [basic, header] = [bytes.readUInt8() & 3, bytes.readUInt8() >> 2];
    if (--left < 0 || (more && basic !== BASIC.object)) throw new Error(DAMAGED);
    if (basic === BASIC.shortText) return leafJson(TEXT, decodeText(cut(bytes, 1, 1 + header)));
    if (basic === BASIC.primitive) {
      const read = primitives[header];
      if (!read && header > 0) throw new Error(`a variant has the type ${header}, which is not known`);
      return read ? leafJson(...read(bytes.subarray(1))) : "null";
    }
    const isObject = basic === BASIC.object;
    const countSize = header & (isObject ? 16 : 4) ? 4 : 1;
    const keySize = isObject ? ((header >> 2) & 3) + 1 : 0;
    const offsetSize = (header & 3) + 1;
    const count = bytes.readUIntLE(1, countSize);
    const offsets = 1 + countSize + count * keySize;
    const offsetOf = (i: number): number => bytes.readUIntLE(offsets + i * offsetSize, offsetSize);
    const start = offsets + (count + 1) * offsetSize;
    const values = cut(bytes, start, start + offsetOf(count));
    const places = Array.from({ length: count }, (_, i) => i);
    const itemOf = (i: number): string => toJson(values.subarray(offsetOf(i)), depth + 1);
    if (!isObject) return arrayJson(places, itemOf);
    const members = places.map(
      (i): Member => [keyOf(bytes.readUIntLE(1 + countSize + i * keySize, keySize)), itemOf(i)],
    );
    return variantObject([...members, ...(more ?? [])]);
  }

  try {
    return toJson(Buffer.from(value.buffer, value.byteOffset, value.length), 0, shredded);
  } catch (error) {
    throw error instanceof RangeError ? new Error(DAMAGED) : error;
  }
}

/** In the order of the keys, so that it does not matter which were shredded. */
export function variantObject(members: Member[]): string {
  return objectJson(
    members.sort(([a], [b]) => (a < b ? -1 : 1)),
    (member) => member,
  );
}

function readKeys(metadata: Buffer): (place: number) => string {
  const [header = 0] = metadata;
  if ((header & 15) !== 1) throw new Error(`a variant has the version ${header & 15}, which is not known`);
  const size = (header >> 6) + 1;
  const numberAt = (i: number): number => metadata.readUIntLE(1 + i * size, size);
  return (place) => {
    const start = 1 + (numberAt(0) + 2) * size;
    if (place >= numberAt(0)) throw new Error(DAMAGED);
    const key = decodeText(cut(metadata, start + numberAt(place + 1), start + numberAt(place + 2)));
    if (typeof key !== "string") throw new Error("a key is not UTF-8");
    return key;
  };
}

function cut(bytes: Buffer, start: number, end: number): Buffer {
  if (end < start || end > bytes.length) throw new Error(DAMAGED);
  return bytes.subarray(start, end);
}

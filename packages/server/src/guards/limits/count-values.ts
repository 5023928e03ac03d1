// A message of 32 MiB can hold sixteen million empty values, which would take gigabytes once decoded. These
// count them in the bytes, and give up past `most`. What is malformed is left for the decoder to refuse.

import { type DescMessage, ScalarType } from "@bufbuild/protobuf";
import { countVarints } from "@idem/api";

/** An object takes this many times the memory of a string. */
const OBJECT = 4;

export function countInProtobuf(bytes: Uint8Array, schema: DescMessage, most: number): number {
  let count = 0;
  let at = 0;
  const varint = (): number => {
    let value = 0;
    for (let factor = 1; at < bytes.length; factor *= 128) {
      const byte = bytes[at++] as number;
      if (factor < 2 ** 63) value += (byte & 127) * factor;
      if (byte < 128) break;
    }
    return value;
  };
  let lastTag = -1;
  let field: DescMessage["fields"][number] | undefined;
  while (at < bytes.length && count <= most) {
    // The decoder keeps 32 bits of a tag or a length.
    const tag = varint() >>> 0;
    if (tag !== lastTag) field = schema.fields.find(({ number }) => number === tag >>> 3);
    lastTag = tag;
    count += field ? 1 : OBJECT;
    const type = tag & 7;
    if (type === 0) varint();
    if (type === 1 || type === 5) at += type === 1 ? 8 : 4;
    if (type !== 2) continue;
    const length = varint() >>> 0;
    if (field?.message)
      count += OBJECT + countInProtobuf(bytes.subarray(at, at + length), field.message, most);
    else if (field?.fieldKind === "list" && field.scalar !== ScalarType.STRING)
      count += countVarints(bytes.subarray(at, at + length));
    at += length;
  }
  return count;
}

export function countInJson(bytes: Uint8Array, most: number): number {
  let count = 0;
  for (let at = 0; at < bytes.length && count <= most; at++) {
    const byte = bytes[at];
    if (byte === 0x2c) count++;
    else if (byte === 0x7b || byte === 0x5b) count += OBJECT;
    else if (byte === 0x22)
      for (at++; at < bytes.length && bytes[at] !== 0x22; ) at += bytes[at] === 0x5c ? 2 : 1;
  }
  return count;
}

// The IDs of a batch as a packed field of `int64`. A general codec would need a `bigint` of each.

import type { UnknownField } from "@bufbuild/protobuf";
import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import { Batch } from "@idem/core";

const LONGEST_VARINT = 10;

/** The IDs, for a message's `$unknown`. */
export function idsField(batch: Batch, field: number): UnknownField[] {
  if (batch.length === 0) return [];
  const bytes = new Uint8Array((batch.length + 1) * LONGEST_VARINT);
  let end = LONGEST_VARINT;
  for (let i = 0; i < batch.length; i++) end = writeVarint(bytes, end, batch.idHigh(i), batch.idLow(i));
  // The field's length goes before it, and is known only now.
  const lengthBytes = writeVarint(bytes, 0, 0, end - LONGEST_VARINT);
  const start = LONGEST_VARINT - lengthBytes;
  bytes.copyWithin(start, 0, lengthBytes);
  return [{ no: field, wireType: WireType.LengthDelimited, data: bytes.subarray(start, end) }];
}

/** Finds the IDs of one field among these, packed or not. `rest` has the others. Throws if they are malformed. */
export function readIds(
  fields: readonly Uint8Array[],
  field: number,
): { ids: BigInt64Array; rest: Uint8Array[] } {
  const runs: Uint8Array[] = [];
  const rest: Uint8Array[] = [];
  for (const bytes of fields) {
    const reader = new BinaryReader(bytes);
    const [number, wireType] = reader.tag();
    if (number !== field) rest.push(bytes);
    else if (wireType === WireType.LengthDelimited) runs.push(reader.bytes());
    else if (wireType === WireType.Varint) runs.push(bytes.subarray(reader.pos));
    else throw new RangeError(`field ${field} is not a list of integers`);
  }
  const batch = Batch.ofIds(new BigInt64Array(runs.reduce((count, run) => count + countVarints(run), 0)));
  let count = 0;
  for (const run of runs) count = readVarints(run, batch, count);
  return { ids: batch.ids, rest };
}

/** How many integers end in these bytes. */
export function countVarints(bytes: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < bytes.length; at++) count += 1 - ((bytes[at] as number) >> 7);
  return count;
}

/** Gives the place after the last ID that it has set. */
function readVarints(bytes: Uint8Array, batch: Batch, first: number): number {
  let i = first;
  let [high, low, shift] = [0, 0, 0];
  for (let at = 0; at < bytes.length; at++) {
    const bits = (bytes[at] as number) & 0x7f;
    if (shift < 32) low |= bits << shift;
    if (shift >= 28) high |= shift === 28 ? bits >>> 4 : bits << (shift - 32);
    shift += 7;
    if (shift > LONGEST_VARINT * 7) throw new RangeError("an integer is too long");
    if ((bytes[at] as number) >= 0x80) continue;
    batch.setId(i++, high, low);
    high = low = shift = 0;
  }
  if (shift > 0) throw new RangeError("a list ends in the middle of an integer");
  return i;
}

function writeVarint(bytes: Uint8Array, start: number, highWord: number, lowWord: number): number {
  let at = start;
  let high = highWord;
  let low = lowWord;
  while (high !== 0 || low >>> 7 !== 0) {
    bytes[at++] = low | 0x80;
    low = (low >>> 7) | (high << 25);
    high >>>= 7;
  }
  bytes[at++] = low;
  return at;
}

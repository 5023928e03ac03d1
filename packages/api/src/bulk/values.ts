// A repeated string field of protobuf as a batch. A general decoder would make a string of each value.

import type { UnknownField } from "@bufbuild/protobuf";
import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import { Batch, copyBytes, viewOf } from "@idem/core";

/**
 * Finds the values of one field, whose number is below 16, or of none. The batch shares the message's memory, and has not been
 * checked for UTF-8. `rest` has the message's other fields. Throws if the message is malformed.
 */
export function readValues(message: Uint8Array, field = 0): { values: Batch; rest: Uint8Array[] } {
  const tag = field > 0 ? (field << 3) | WireType.LengthDelimited : -1;
  const reader = new BinaryReader(message);
  const rest: Uint8Array[] = [];
  let starts: Uint32Array = new Uint32Array(field > 0 ? Math.min(2 ** 14, message.length >> 4) + 1 : 0);
  let ends: Uint32Array = new Uint32Array(starts.length);
  let count = 0;
  for (let at = 0; at < message.length; ) {
    let size = message[at + 1] ?? 0x80;
    if (message[at] === tag && size < 0x80) {
      at += 2;
    } else {
      reader.pos = at;
      const [number, wireType] = reader.tag();
      if (number !== field) {
        reader.skip(wireType, number);
        rest.push(message.subarray(at, reader.pos));
        at = reader.pos;
        continue;
      }
      if (wireType !== WireType.LengthDelimited) throw new RangeError(`field ${field} is not a string`);
      size = reader.uint32();
      at = reader.pos;
    }
    if (at + size > message.length) throw new RangeError("the message ends in the middle of a value");
    if (count === starts.length) {
      starts = doubled(starts);
      ends = doubled(ends);
    }
    starts[count] = at;
    at += size;
    ends[count++] = at;
  }
  return { values: new Batch(message, starts.subarray(0, count), ends.subarray(0, count)), rest };
}

/**
 * The values, for a message's `$unknown`. protobuf-es writes such a field's tag and then its data as they stand, so
 * the data of the first value can go on with all the others.
 */
export function valuesField(values: Batch, field: number): UnknownField[] {
  if (values.length === 0) return [];
  const bytes = new Uint8Array(values.totalSize + values.length * 6);
  const view = viewOf(bytes);
  let at = 0;
  for (let i = 0; i < values.length; i++) {
    bytes[at++] = (field << 3) | WireType.LengthDelimited;
    let size = values.size(i);
    for (; size > 0x7f; size >>>= 7) bytes[at++] = size | 0x80;
    bytes[at++] = size;
    at = copyBytes(values.view, values.start(i), values.end(i), view, at);
  }
  return [{ no: field, wireType: WireType.LengthDelimited, data: bytes.subarray(1, at) }];
}

function doubled(offsets: Uint32Array): Uint32Array {
  const larger = new Uint32Array(offsets.length * 2);
  larger.set(offsets);
  return larger;
}

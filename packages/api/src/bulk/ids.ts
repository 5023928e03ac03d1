// The IDs of a batch as a packed field of `int64`. A general encoder would need a `bigint` of each.

import type { UnknownField } from "@bufbuild/protobuf";
import { WireType } from "@bufbuild/protobuf/wire";
import type { Batch } from "@idem/core";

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

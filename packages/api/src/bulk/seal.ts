// Connect decodes every request before a handler sees it. So that the values of a large one stay bytes, the server
// seals them in a field that no message declares, which protobuf-es hands on untouched.

import type { DescMessage, Message } from "@bufbuild/protobuf";
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { type Batch, isUtf8 } from "@idem/core";
import { invalidArgument } from "../errors.js";
import {
  LookupJsonRequestSchema,
  LookupUrisRequestSchema,
  RegisterJsonRequestSchema,
  RegisterUrisRequestSchema,
} from "../proto.js";
import { readValues } from "./values.js";

/** Protobuf keeps the numbers from 19,000 to 19,999 for its implementations. */
const SEALED_FIELD = 19_999;
/** `uris` or `documents`, in each request for IDs. */
export const VALUES_FIELD = 2;

const asksForIds = new Set<DescMessage>([
  RegisterUrisRequestSchema,
  LookupUrisRequestSchema,
  RegisterJsonRequestSchema,
  LookupJsonRequestSchema,
]);

/** `open` is what Connect is to decode, and `sealed` goes after it. Throws if the request is malformed. */
export function sealValues(
  request: Uint8Array,
  schema: DescMessage,
): { open: Uint8Array; sealed: Uint8Array[] } {
  if (!asksForIds.has(schema)) return { open: request, sealed: [] };
  const open = new BinaryWriter();
  for (const field of readValues(request, VALUES_FIELD).rest) open.raw(field);
  const head = new BinaryWriter().tag(SEALED_FIELD, WireType.LengthDelimited).uint32(request.length);
  return { open: open.finish(), sealed: [head.finish(), request] };
}

/** The values that were sealed in a request, if any were. `field` is what the request calls them. */
export function unsealValues(request: Message, field: string): Batch | undefined {
  const data = request.$unknown?.findLast(({ no }) => no === SEALED_FIELD)?.data;
  if (!data) return undefined;
  // The data start with their length.
  const { values } = readValues(data.subarray(data.findIndex((byte) => byte < 0x80) + 1), VALUES_FIELD);
  for (let i = 0; i < values.length; i++)
    if (!isUtf8(values.view, values.start(i), values.end(i)))
      throw invalidArgument(`${field}[${i}]: the text is not valid UTF-8`);
  return values;
}

// Connect decodes every request before a handler sees it. So that the lists of a large one stay bytes, the server
// seals them in a field that no message declares, which protobuf-es hands on untouched.

import type { DescMessage, Message } from "@bufbuild/protobuf";
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { type Batch, findNotUtf8 } from "@idem/core";
import { invalidArgument } from "../errors.js";
import {
  LookupJsonRequestSchema,
  LookupUrisRequestSchema,
  RegisterJsonRequestSchema,
  RegisterUrisRequestSchema,
  ResolveJsonRequestSchema,
  ResolveUrisRequestSchema,
} from "../proto.js";
import { listsOf, readLists } from "./lists.js";

/** Protobuf keeps the numbers from 19,000 to 19,999 for its implementations. */
const SEALED_FIELD = 19_999;

const bulkRequests = new Set<DescMessage>([
  RegisterUrisRequestSchema,
  LookupUrisRequestSchema,
  ResolveUrisRequestSchema,
  RegisterJsonRequestSchema,
  LookupJsonRequestSchema,
  ResolveJsonRequestSchema,
]);

/** `open` is what Connect is to decode, and `sealed` goes after it. Throws if the request is malformed. */
export function seal(request: Uint8Array, schema: DescMessage): { open: Uint8Array; sealed: Uint8Array[] } {
  if (!bulkRequests.has(schema)) return { open: request, sealed: [] };
  const open = new BinaryWriter();
  for (const field of readLists(request, schema).rest) open.raw(field);
  const head = new BinaryWriter().tag(SEALED_FIELD, WireType.LengthDelimited).uint32(request.length);
  return { open: open.finish(), sealed: [head.finish(), request] };
}

/** The values or the IDs that were sealed in a request, if any were. */
export function unseal(request: Message): Batch | undefined {
  const data = request.$unknown?.findLast(({ no }) => no === SEALED_FIELD)?.data;
  const schema = [...bulkRequests].find(({ typeName }) => typeName === request.$typeName);
  if (!data || !schema) return undefined;
  // The data start with their length.
  const { batch } = readLists(data.subarray(data.findIndex((byte) => byte < 0x80) + 1), schema);
  const [bad] = findNotUtf8(batch);
  if (bad !== undefined)
    throw invalidArgument(`${listsOf(schema).values?.name}[${bad}]: the text is not valid UTF-8`);
  return batch;
}

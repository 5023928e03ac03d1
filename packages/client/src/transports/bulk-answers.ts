import { type DescMessage, fromBinary, type Message, type MessageShape } from "@bufbuild/protobuf";
import { decodedLists, readLists } from "@idem/api";
import { JsonService, UriService } from "@idem/api/proto";
import type { Batch } from "@idem/core";

const bulkAnswers = new Set([...UriService.methods, ...JsonService.methods].map(({ output }) => output));
const batches = new WeakMap<Message, Batch>();

/** Decodes an answer, but leaves its lists of IDs and values as bytes, for {@link listsIn}. */
export function decodeAnswer<Schema extends DescMessage>(
  schema: Schema,
  bytes: Uint8Array,
): MessageShape<Schema> {
  if (!bulkAnswers.has(schema)) return fromBinary(schema, bytes);
  const { batch, rest } = readLists(bytes, schema);
  const others = new Uint8Array(rest.reduce((size, field) => size + field.length, 0));
  let at = 0;
  for (const field of rest) {
    others.set(field, at);
    at += field.length;
  }
  const message = fromBinary(schema, others);
  batches.set(message, batch);
  return message;
}

/** The IDs and values of an answer, whichever transport it came by. */
export function listsIn(answer: Message): Batch {
  const schemaOf = (): DescMessage =>
    [...bulkAnswers].find(({ typeName }) => typeName === answer.$typeName) as DescMessage;
  return batches.get(answer) ?? decodedLists(answer, schemaOf());
}

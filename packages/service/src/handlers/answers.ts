import type { DescMessage, MessageInitShape, MessageShape } from "@bufbuild/protobuf";
import type { HandlerContext } from "@connectrpc/connect";
import { withLists } from "@idem/api";
import type { Batch } from "@idem/core";

/** Makes an answer whose list of IDs and list of strings, as far as it has them, are those of a batch. */
export function answerWith<Schema extends DescMessage>(
  schema: Schema,
  fields: MessageInitShape<Schema>,
  batch: Batch,
  { requestHeader }: HandlerContext,
): MessageShape<Schema> {
  return withLists(schema, fields, batch, !/json/i.test(requestHeader.get("content-type") ?? ""));
}

import {
  create,
  type DescField,
  type DescMessage,
  type MessageInitShape,
  type MessageShape,
  ScalarType,
} from "@bufbuild/protobuf";
import type { HandlerContext } from "@connectrpc/connect";
import { idsField, valuesField } from "@idem/api";
import type { Batch } from "@idem/core";

/**
 * Makes an answer whose list of IDs and list of strings, as far as it has them, are those of a batch. In protobuf they
 * go out with no `bigint` or string in between.
 */
export function answerWith<Schema extends DescMessage>(
  schema: Schema,
  fields: MessageInitShape<Schema>,
  batch: Batch,
  { requestHeader }: HandlerContext,
): MessageShape<Schema> {
  const message = create(schema, fields);
  const isJson = /json/i.test(requestHeader.get("content-type") ?? "");
  for (const field of schema.fields) {
    const isIds = isListOf(field, ScalarType.INT64);
    if (!isIds && !isListOf(field, ScalarType.STRING)) continue;
    if (isJson) Object.assign(message, { [field.localName]: isIds ? [...batch.ids] : batch.texts() });
    else
      message.$unknown = [
        ...(message.$unknown ?? []),
        ...(isIds ? idsField : valuesField)(batch, field.number),
      ];
  }
  return message;
}

function isListOf(field: DescField, scalar: ScalarType): boolean {
  return field.fieldKind === "list" && field.scalar === scalar;
}

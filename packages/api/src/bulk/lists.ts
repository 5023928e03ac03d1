// A bulk message has a list of IDs, a list of strings, or both. They are read and written as one batch.

import {
  create,
  type DescField,
  type DescMessage,
  type Message,
  type MessageInitShape,
  type MessageShape,
  ScalarType,
} from "@bufbuild/protobuf";
import { Batch, batchOf } from "@idem/core";
import { idsField, readIds } from "./ids.js";
import { readValues, valuesField } from "./values.js";

/** Those of the two lists that a message has. */
export function listsOf(schema: DescMessage): { ids?: DescField; values?: DescField } {
  const listOf = (scalar: ScalarType): DescField | undefined =>
    schema.fields.find((field) => field.fieldKind === "list" && field.scalar === scalar);
  return { ids: listOf(ScalarType.INT64), values: listOf(ScalarType.STRING) };
}

/** Makes a message whose lists are those of a batch. If it is to be `binary`, they go out with no `bigint` or string. */
export function withLists<Schema extends DescMessage>(
  schema: Schema,
  fields: MessageInitShape<Schema>,
  batch: Batch,
  binary: boolean,
): MessageShape<Schema> {
  const { ids, values } = listsOf(schema);
  const message = create(schema, fields);
  if (binary) {
    message.$unknown = [
      ...(ids ? idsField(batch, ids.number) : []),
      ...(values ? valuesField(batch, values.number) : []),
    ];
    return message;
  }
  return Object.assign(
    message,
    ids && { [ids.localName]: [...batch.ids] },
    values && { [values.localName]: batch.texts() },
  );
}

/** Takes the lists out of a message's bytes, whose memory the batch shares. `rest` has the other fields. */
export function readLists(bytes: Uint8Array, schema: DescMessage): { batch: Batch; rest: Uint8Array[] } {
  const lists = listsOf(schema);
  const { values, rest } = readValues(bytes, lists.values?.number);
  if (!lists.ids) return { batch: values, rest };
  const { ids, rest: others } = readIds(rest, lists.ids.number);
  return { batch: lists.values ? withIds(values, ids) : Batch.ofIds(ids), rest: others };
}

/** The lists of a message that was decoded as usual. Its strings must be well formed. */
export function decodedLists(message: Message, schema: DescMessage): Batch {
  const lists = listsOf(schema);
  const read = <Item>(field?: DescField): Item[] =>
    (field && (message as unknown as Record<string, Item[]>)[field.localName]) ?? [];
  const ids = BigInt64Array.from(read<bigint>(lists.ids));
  if (!lists.values) return Batch.ofIds(ids);
  const values = batchOf(read<string>(lists.values));
  return lists.ids ? withIds(values, ids) : values;
}

function withIds({ bytes, starts, ends }: Batch, ids: BigInt64Array): Batch {
  if (ids.length !== starts.length)
    throw new RangeError(`there are ${ids.length} IDs for ${starts.length} values`);
  return new Batch(bytes, starts, ends, ids);
}

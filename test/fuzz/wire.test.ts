import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import {
  ExportUrisResponseSchema,
  RegisterUrisRequestSchema,
  ResolveUrisRequestSchema,
} from "@idem/client/proto";
import { batchOf } from "@idem/core";
import fc from "fast-check";
import { expect } from "vitest";
import { readLists, withLists } from "../../packages/api/dist/bulk/lists.js";
import { unseal } from "../../packages/api/dist/bulk/seal.js";
import { countInProtobuf } from "../../packages/server/dist/guards/limits/count-values.js";
import { sealRequest } from "../../packages/server/dist/guards/limits/seal-request.js";
import { damaged, fuzz, id, outcome, text } from "./fuzz.js";

const schema = RegisterUrisRequestSchema;
const fields = fc.record(
  {
    register: text,
    uris: fc.array(text, { maxLength: 5 }),
    skipInvalid: fc.boolean(),
    curies: fc.record({ contexts: fc.array(text, { maxLength: 2 }) }),
  },
  { requiredKeys: [] },
);
// Messages that are laid end to end are one message, with its fields in any order.
const request = fc
  .array(fields, { maxLength: 3 })
  .map((parts) => Buffer.concat(parts.map((part) => toBinary(schema, create(schema, part)))));

const plain = ({ register, skipInvalid, curies }, uris) => ({
  register,
  skipInvalid,
  contexts: curies?.contexts,
  uris,
});
function readAsTheServerDoes(bytes) {
  const message = fromBinary(schema, Buffer.concat(sealRequest(bytes, schema)));
  return plain(message, unseal(message).texts());
}
function readByProtobufEs(bytes) {
  const message = fromBinary(schema, bytes);
  return plain(message, message.uris);
}

fuzz("a request is read as protobuf-es reads it", 500, () =>
  fc.property(request, (bytes) => {
    const theirs = readByProtobufEs(bytes);
    expect(readAsTheServerDoes(bytes)).toEqual(theirs);
    expect(countInProtobuf(bytes, schema, Infinity)).toBeGreaterThanOrEqual(theirs.uris.length);
  }),
);

// protobuf-es overlooks a known field's wire type, so it takes some requests that the server refuses.
fuzz("a damaged request is refused, or read as protobuf-es reads it", 3000, () =>
  fc.property(damaged(request), (bytes) => {
    const { value } = outcome(() => readAsTheServerDoes(bytes));
    if (!value) return;
    expect(value).toEqual(readByProtobufEs(bytes));
    expect(countInProtobuf(bytes, schema, Infinity)).toBeGreaterThanOrEqual(value.uris.length);
  }),
);

fuzz("an answer is written as protobuf-es writes it", 500, () =>
  fc.property(fc.array(fc.tuple(id, text), { maxLength: 30 }), (entries) => {
    const [ids, uris] = [entries.map(([id]) => id), entries.map(([, uri]) => uri)];
    const batch = batchOf(uris, ids);
    const ours = withLists(ExportUrisResponseSchema, {}, batch, true);
    const theirs = create(ExportUrisResponseSchema, { ids, uris });
    expect(
      Buffer.compare(toBinary(ExportUrisResponseSchema, ours), toBinary(ExportUrisResponseSchema, theirs)),
    ).toBe(0);
  }),
);

const packedIds = fc
  .array(id, { maxLength: 5 })
  .map((ids) => toBinary(ResolveUrisRequestSchema, create(ResolveUrisRequestSchema, { register: "a", ids })));
const loneId = id.map((one) => new BinaryWriter().tag(2, WireType.Varint).int64(one).finish());
const idRequest = fc
  .array(fc.oneof(packedIds, loneId), { maxLength: 4 })
  .map((parts) => Buffer.concat(parts));

fuzz("IDs, packed or not, are read as protobuf-es reads them", 3000, () =>
  fc.property(idRequest, damaged(idRequest), (whole, broken) => {
    const ours = (bytes) => [...readLists(bytes, ResolveUrisRequestSchema).batch.ids];
    expect(ours(whole)).toEqual(fromBinary(ResolveUrisRequestSchema, whole).ids);
    const { value } = outcome(() => sealRequest(broken, ResolveUrisRequestSchema) && ours(broken));
    const theirs = outcome(() => fromBinary(ResolveUrisRequestSchema, broken).ids).value;
    if (value && theirs) expect(value).toEqual(theirs);
  }),
);

import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { ExportUrisResponseSchema, RegisterUrisRequestSchema } from "@idem/client/proto";
import { batchOf } from "@idem/core";
import fc from "fast-check";
import { expect } from "vitest";
import { idsField } from "../../packages/api/dist/bulk/ids.js";
import { unsealValues } from "../../packages/api/dist/bulk/seal.js";
import { valuesField } from "../../packages/api/dist/bulk/values.js";
import { checkAndSeal } from "../../packages/server/dist/guards/limits/check-utf8.js";
import { countInProtobuf } from "../../packages/server/dist/guards/limits/count-values.js";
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
  const message = fromBinary(schema, Buffer.concat(checkAndSeal(bytes, schema)));
  return plain(message, unsealValues(message, "uris").texts());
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
    const ours = create(ExportUrisResponseSchema);
    ours.$unknown = [...idsField(batch, 1), ...valuesField(batch, 2)];
    const theirs = create(ExportUrisResponseSchema, { ids, uris });
    expect(
      Buffer.compare(toBinary(ExportUrisResponseSchema, ours), toBinary(ExportUrisResponseSchema, theirs)),
    ).toBe(0);
  }),
);

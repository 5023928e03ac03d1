import {
  create,
  type DescField,
  type DescMessage,
  type MessageInitShape,
  type MessageShape,
} from "@bufbuild/protobuf";
import { type CallOptions, createClient } from "@connectrpc/connect";
import { VALUES_FIELD, valuesField } from "@idem/api";
import {
  JsonService,
  LookupJsonRequestSchema,
  LookupUrisRequestSchema,
  RegisterJsonRequestSchema,
  RegisterUrisRequestSchema,
  type Rejection,
  UriService,
} from "@idem/api/proto";
import type { Batch } from "@idem/core";
import { Burst } from "../calls/burst.js";
import type { IdemTransport } from "../transports/transport.js";

export interface IdResponse {
  readonly ids: bigint[];
  readonly rejections: Rejection[];
  readonly identity: string;
  readonly generation: string;
}

export interface Page {
  readonly ids: bigint[];
  readonly values: string[];
  readonly identity: string;
}

/** The RPCs that both kinds have, bound to one register. */
export interface RegisterRpcs {
  /** What the API calls the values. */
  readonly field: "uris" | "documents";
  register(values: Batch, skipInvalid: boolean, options: CallOptions): Promise<IdResponse>;
  /** `register` for single values that were gathered. */
  registerGathered(values: Batch, skipInvalid: boolean, options: CallOptions): Promise<IdResponse>;
  lookup(values: Batch, skipInvalid: boolean, options: CallOptions): Promise<IdResponse>;
  resolve(ids: bigint[], options: CallOptions): Promise<Omit<Page, "ids">>;
  export(afterId: bigint, options: CallOptions): AsyncIterable<Page>;
}

export interface JsonRpcs extends RegisterRpcs {
  query(contains: string, afterId: bigint, options: CallOptions): Promise<Page & { nextAfterId: bigint }>;
}

export function uriRpcs(
  transport: IdemTransport,
  register: string,
  curies?: { contexts: string[]; keepSynonyms?: boolean },
): RegisterRpcs {
  const client = createClient(UriService, transport);
  const burst = new Burst(client.streamRegisterUris);
  return {
    field: "uris",
    registerGathered(uris, skipInvalid, options) {
      const request = withValues(
        RegisterUrisRequestSchema,
        { register, skipInvalid, curies },
        uris,
        transport,
      );
      return burst.send(request, () => client.registerUris(request, options), options);
    },
    register: (uris, skipInvalid, options) =>
      client.registerUris(
        withValues(RegisterUrisRequestSchema, { register, skipInvalid, curies }, uris, transport),
        options,
      ),
    lookup: (uris, skipInvalid, options) =>
      client.lookupUris(
        withValues(LookupUrisRequestSchema, { register, skipInvalid, curies }, uris, transport),
        options,
      ),
    resolve: (ids, options) =>
      client.resolveUris({ register, ids, curies }, options).then((page) => ({ ...page, values: page.uris })),
    async *export(afterId, options) {
      for await (const page of client.exportUris({ register, afterId, curies }, options))
        yield { ...page, values: page.uris };
    },
  };
}

export function jsonRpcs(transport: IdemTransport, register: string): JsonRpcs {
  const client = createClient(JsonService, transport);
  const burst = new Burst(client.streamRegisterJson);
  const asValues = <Response extends { documents: string[] }>(
    page: Response,
  ): Response & { values: string[] } => ({
    ...page,
    values: page.documents,
  });
  return {
    field: "documents",
    registerGathered(documents, skipInvalid, options) {
      const request = withValues(RegisterJsonRequestSchema, { register, skipInvalid }, documents, transport);
      return burst.send(request, () => client.registerJson(request, options), options);
    },
    register: (documents, skipInvalid, options) =>
      client.registerJson(
        withValues(RegisterJsonRequestSchema, { register, skipInvalid }, documents, transport),
        options,
      ),
    lookup: (documents, skipInvalid, options) =>
      client.lookupJson(
        withValues(LookupJsonRequestSchema, { register, skipInvalid }, documents, transport),
        options,
      ),
    resolve: (ids, options) => client.resolveJson({ register, ids }, options).then(asValues),
    async *export(afterId, options) {
      for await (const page of client.exportJson({ register, afterId }, options)) yield asValues(page);
    },
    query: (contains, afterId, options) =>
      client.queryJson({ register, contains, afterId, pageSize: 1000 }, options).then(asValues),
  };
}

function withValues<Schema extends DescMessage>(
  schema: Schema,
  fields: MessageInitShape<Schema>,
  values: Batch,
  { binary }: IdemTransport,
): MessageShape<Schema> {
  const { localName } = schema.fields.find(({ number }) => number === VALUES_FIELD) as DescField;
  return Object.assign(
    create(schema, fields),
    binary ? { $unknown: valuesField(values, VALUES_FIELD) } : { [localName]: values.texts() },
  );
}

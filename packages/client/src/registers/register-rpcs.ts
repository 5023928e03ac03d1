import type { Message } from "@bufbuild/protobuf";
import { type CallOptions, createClient } from "@connectrpc/connect";
import { withLists } from "@idem/api";
import {
  JsonService,
  LookupJsonRequestSchema,
  LookupUrisRequestSchema,
  PrefixService,
  RegisterJsonRequestSchema,
  RegisterUrisRequestSchema,
  type Rejection,
  ResolveJsonRequestSchema,
  ResolveUrisRequestSchema,
  UriService,
} from "@idem/api/proto";
import type { Batch } from "@idem/core";
import { Burst } from "../calls/burst.js";
import { listsIn } from "../transports/bulk-answers.js";
import type { IdemTransport } from "../transports/transport.js";

/** An answer. The batch has its IDs, its values, or both. */
export interface Page {
  readonly batch: Batch;
  readonly identity: string;
}

export interface IdResponse extends Page {
  readonly rejections: Rejection[];
  readonly generation: string;
  readonly created?: number[];
  readonly reportsCreated?: boolean;
}

export interface IdOptions {
  readonly skipInvalid: boolean;
  readonly reportCreated?: boolean;
}

export interface ExportRange {
  readonly afterId: bigint;
  readonly limit: bigint;
  readonly follow?: boolean;
  readonly cursor?: string;
}

export interface ExportPage extends Page {
  readonly cursor: string;
  readonly erasedIds: bigint[];
}

/** The RPCs that both kinds have, bound to one register. */
export interface RegisterRpcs {
  /** What the API calls the values. */
  readonly field: "uris" | "documents";
  register(values: Batch, asked: IdOptions, options: CallOptions): Promise<IdResponse>;
  /** `register` for single values that were gathered. */
  registerGathered(values: Batch, asked: IdOptions, options: CallOptions): Promise<IdResponse>;
  lookup(values: Batch, asked: IdOptions, options: CallOptions): Promise<IdResponse>;
  resolve(ids: Batch, options: CallOptions): Promise<Page & { erased: number[] }>;
  export(range: ExportRange, options: CallOptions): AsyncIterable<ExportPage>;
  /** A call that the server answers from its memory, whatever its database is doing. */
  ping(options: CallOptions): Promise<unknown>;
}

export interface JsonRpcs extends RegisterRpcs {
  query(contains: string, afterId: bigint, options: CallOptions): Promise<Page & { nextAfterId: bigint }>;
}

export function uriRpcs(
  transport: IdemTransport,
  register: string,
  curies?: { contexts: string[]; keepSynonyms?: boolean },
): RegisterRpcs {
  const { binary = false } = transport;
  const client = createClient(UriService, transport);
  const burst = new Burst(client.streamRegisterUris);
  return {
    field: "uris",
    ping: pingOver(transport),
    registerGathered(uris, asked, options) {
      const request = withLists(RegisterUrisRequestSchema, { register, ...asked, curies }, uris, binary);
      return burst.send(request, () => client.registerUris(request, options), options).then(toPage);
    },
    register(uris, asked, options) {
      const request = withLists(RegisterUrisRequestSchema, { register, ...asked, curies }, uris, binary);
      return client.registerUris(request, options).then(toPage);
    },
    lookup(uris, asked, options) {
      const request = withLists(LookupUrisRequestSchema, { register, ...asked, curies }, uris, binary);
      return client.lookupUris(request, options).then(toPage);
    },
    resolve(ids, options) {
      const request = withLists(ResolveUrisRequestSchema, { register, curies }, ids, binary);
      return client.resolveUris(request, options).then(toPage);
    },
    async *export(range, options) {
      for await (const page of client.exportUris({ register, ...range, curies }, options)) yield toPage(page);
    },
  };
}

export function jsonRpcs(transport: IdemTransport, register: string): JsonRpcs {
  const { binary = false } = transport;
  const client = createClient(JsonService, transport);
  const burst = new Burst(client.streamRegisterJson);
  return {
    field: "documents",
    ping: pingOver(transport),
    registerGathered(documents, asked, options) {
      const request = withLists(RegisterJsonRequestSchema, { register, ...asked }, documents, binary);
      return burst.send(request, () => client.registerJson(request, options), options).then(toPage);
    },
    register(documents, asked, options) {
      const request = withLists(RegisterJsonRequestSchema, { register, ...asked }, documents, binary);
      return client.registerJson(request, options).then(toPage);
    },
    lookup(documents, asked, options) {
      const request = withLists(LookupJsonRequestSchema, { register, ...asked }, documents, binary);
      return client.lookupJson(request, options).then(toPage);
    },
    resolve: (ids, options) =>
      client
        .resolveJson(withLists(ResolveJsonRequestSchema, { register }, ids, binary), options)
        .then(toPage),
    async *export(range, options) {
      for await (const page of client.exportJson({ register, ...range }, options)) yield toPage(page);
    },
    query: (contains, afterId, options) =>
      client.queryJson({ register, contains, afterId, pageSize: 1000 }, options).then(toPage),
  };
}

function pingOver(transport: IdemTransport): RegisterRpcs["ping"] {
  return (options) => createClient(PrefixService, transport).lookupPrefixes({}, options);
}

function toPage<Answer extends Message>(answer: Answer): Answer & { batch: Batch } {
  return { ...answer, batch: listsIn(answer) };
}

import { type CallOptions, createClient, type Transport } from "@connectrpc/connect";
import { JsonService, type Rejection, UriService } from "@idem/api/proto";
import { Burst } from "../calls/burst.js";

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
  register(values: string[], skipInvalid: boolean, options: CallOptions): Promise<IdResponse>;
  /** `register` for single values that were gathered. */
  registerGathered(values: string[], skipInvalid: boolean, options: CallOptions): Promise<IdResponse>;
  lookup(values: string[], skipInvalid: boolean, options: CallOptions): Promise<IdResponse>;
  resolve(ids: bigint[], options: CallOptions): Promise<Omit<Page, "ids">>;
  export(afterId: bigint, options: CallOptions): AsyncIterable<Page>;
}

export interface JsonRpcs extends RegisterRpcs {
  query(contains: string, afterId: bigint, options: CallOptions): Promise<Page & { nextAfterId: bigint }>;
}

export function uriRpcs(
  transport: Transport,
  register: string,
  curies?: { contexts: string[]; keepSynonyms?: boolean },
): RegisterRpcs {
  const client = createClient(UriService, transport);
  const burst = new Burst(client.streamRegisterUris);
  return {
    field: "uris",
    registerGathered(uris, skipInvalid, options) {
      const request = { register, uris, skipInvalid, curies };
      return burst.send(request, () => client.registerUris(request, options), options);
    },
    register: (uris, skipInvalid, options) =>
      client.registerUris({ register, uris, skipInvalid, curies }, options),
    lookup: (uris, skipInvalid, options) =>
      client.lookupUris({ register, uris, skipInvalid, curies }, options),
    resolve: (ids, options) =>
      client.resolveUris({ register, ids, curies }, options).then((page) => ({ ...page, values: page.uris })),
    async *export(afterId, options) {
      for await (const page of client.exportUris({ register, afterId, curies }, options))
        yield { ...page, values: page.uris };
    },
  };
}

export function jsonRpcs(transport: Transport, register: string): JsonRpcs {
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
      const request = { register, documents, skipInvalid };
      return burst.send(request, () => client.registerJson(request, options), options);
    },
    register: (documents, skipInvalid, options) =>
      client.registerJson({ register, documents, skipInvalid }, options),
    lookup: (documents, skipInvalid, options) =>
      client.lookupJson({ register, documents, skipInvalid }, options),
    resolve: (ids, options) => client.resolveJson({ register, ids }, options).then(asValues),
    async *export(afterId, options) {
      for await (const page of client.exportJson({ register, afterId }, options)) yield asValues(page);
    },
    query: (contains, afterId, options) =>
      client.queryJson({ register, contains, afterId, pageSize: 1000 }, options).then(asValues),
  };
}

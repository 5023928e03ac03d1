import { type LookupUrisRequest, type RegisterUrisRequest, UriService } from "@idem/api/proto";
import { mapInOrder } from "@idem/core";
import { spellingOf } from "../prefixes/curies.js";
import { type IdAnswer, identify } from "../registers/identify.js";
import { keyOf } from "../registers/names.js";
import { resolve, splitPage } from "../registers/read-back.js";
import type { Limits } from "../storage/limits.js";
import type { Storage } from "../storage/storage.js";
import { defineService, type Service, STREAM_DEPTH } from "./service.js";

export function uriService({ registers, contexts }: Storage, limits: Limits): Service {
  const idsOf = async (
    method: "register" | "lookup",
    { register, uris, skipInvalid, curies }: RegisterUrisRequest | LookupUrisRequest,
    signal: AbortSignal,
  ): Promise<IdAnswer> => {
    const request = { values: uris, skipInvalid, prepare: (await spellingOf(curies, contexts)).toUri };
    return registers.use(keyOf("uri", register), (open) => identify(open, method, request, limits, signal));
  };
  return defineService(UriService, {
    write: {
      registerUris: (request, { signal }) => idsOf("register", request, signal),
      streamRegisterUris: (requests, { signal }) =>
        mapInOrder(requests, STREAM_DEPTH, (request) => idsOf("register", request, signal)),
    },
    read: {
      lookupUris: (request, { signal }) => idsOf("lookup", request, signal),
      async resolveUris({ register, ids, curies }, { signal }) {
        const { fromUris } = await spellingOf(curies, contexts);
        const { values, identity } = await registers.use(keyOf("uri", register), (open) =>
          resolve(open, ids, limits, signal),
        );
        return { uris: fromUris(values), identity };
      },
      async *exportUris({ register, afterId, curies }, { signal }) {
        const { fromUris } = await spellingOf(curies, contexts);
        for await (const stored of registers.export(keyOf("uri", register), afterId, signal)) {
          const spelled = { ...stored, values: fromUris(stored.values) };
          for (const { values, ...page } of splitPage(spelled, limits)) yield { ...page, uris: values };
        }
      },
    },
  });
}

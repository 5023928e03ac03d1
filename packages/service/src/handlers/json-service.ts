import { JsonService, type LookupJsonRequest, type RegisterJsonRequest } from "@idem/api/proto";
import { mapInOrder } from "@idem/core";
import { type IdAnswer, identify } from "../registers/identify.js";
import { keyOf } from "../registers/names.js";
import { query, resolve } from "../registers/read-back.js";
import type { Limits } from "../storage/limits.js";
import type { Storage } from "../storage/storage.js";
import { defineService, type Service, STREAM_DEPTH } from "./service.js";

export function jsonService({ registers }: Storage, limits: Limits): Service {
  const idsOf = async (
    method: "register" | "lookup",
    { register, documents, skipInvalid }: RegisterJsonRequest | LookupJsonRequest,
    signal: AbortSignal,
  ): Promise<IdAnswer> =>
    registers.use(keyOf("json", register), (open) =>
      identify(open, method, { values: documents, skipInvalid }, limits, signal),
    );
  return defineService(JsonService, {
    write: {
      registerJson: (request, { signal }) => idsOf("register", request, signal),
      streamRegisterJson: (requests, { signal }) =>
        mapInOrder(requests, STREAM_DEPTH, (request) => idsOf("register", request, signal)),
    },
    read: {
      lookupJson: (request, { signal }) => idsOf("lookup", request, signal),
      async resolveJson({ register, ids }, { signal }) {
        const { values, identity } = await registers.use(keyOf("json", register), (open) =>
          resolve(open, ids, limits, signal),
        );
        return { documents: values, identity };
      },
      async *exportJson({ register, afterId }, { signal }) {
        for await (const { values, ...page } of registers.export(keyOf("json", register), afterId, signal))
          yield { ...page, documents: values };
      },
      async queryJson(request, { signal }) {
        const { values, ...page } = await registers.use(keyOf("json", request.register), (open) =>
          query(open, request, limits, signal),
        );
        return { ...page, documents: values };
      },
    },
  });
}

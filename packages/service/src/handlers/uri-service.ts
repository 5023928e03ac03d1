import type { HandlerContext } from "@connectrpc/connect";
import { unseal } from "@idem/api";
import {
  ExportUrisResponseSchema,
  type LookupUrisRequest,
  LookupUrisResponseSchema,
  type RegisterUrisRequest,
  type RegisterUrisResponse,
  RegisterUrisResponseSchema,
  ResolveUrisResponseSchema,
  UriService,
} from "@idem/api/proto";
import { mapInOrder } from "@idem/core";
import { spellingOf } from "../prefixes/curies.js";
import { type IdAnswer, identify } from "../registers/identify.js";
import { keyOf } from "../registers/names.js";
import { resolve } from "../registers/read-back.js";
import { type Limits, toPages } from "../storage/limits.js";
import type { Storage } from "../storage/storage.js";
import { answerWith } from "./answers.js";
import { defineService, type Service, STREAM_DEPTH } from "./service.js";
import { withTurn } from "./turns.js";

export function uriService({ registers, contexts }: Storage, limits: Limits): Service {
  async function idsOf(
    method: "register" | "lookup",
    request: RegisterUrisRequest | LookupUrisRequest,
    context: HandlerContext,
  ): Promise<IdAnswer> {
    const key = keyOf("uri", request.register);
    return withTurn(context, key, async (turn) => {
      const asked = {
        values: unseal(request) ?? request.uris,
        skipInvalid: request.skipInvalid,
        prepare: (await spellingOf(request.curies, contexts)).toUri,
        turn,
      };
      return registers.use(key, (open) => identify(open, method, asked, limits, context.signal));
    });
  }
  async function registerUris(
    request: RegisterUrisRequest,
    context: HandlerContext,
  ): Promise<RegisterUrisResponse> {
    const { values, ...fields } = await idsOf("register", request, context);
    return answerWith(RegisterUrisResponseSchema, fields, values, context);
  }

  return defineService(UriService, {
    write: {
      registerUris,
      streamRegisterUris: (requests, context) =>
        mapInOrder(requests, STREAM_DEPTH, (request) => registerUris(request, context)),
    },
    read: {
      async lookupUris(request, context) {
        const { values, ...fields } = await idsOf("lookup", request, context);
        return answerWith(LookupUrisResponseSchema, fields, values, context);
      },
      async resolveUris(request, context) {
        const { fromUris } = await spellingOf(request.curies, contexts);
        const { entries, identity } = await registers.use(keyOf("uri", request.register), (open) =>
          resolve(open, request, limits, context.signal),
        );
        return answerWith(ResolveUrisResponseSchema, { identity }, fromUris(entries), context);
      },
      async *exportUris({ register, afterId, limit, curies }, context) {
        const { fromUris } = await spellingOf(curies, contexts);
        for await (const { entries, identity } of registers.export(
          keyOf("uri", register),
          { afterId, limit: Number(limit) || undefined },
          context.signal,
        ))
          for (const page of toPages(fromUris(entries), limits))
            yield answerWith(ExportUrisResponseSchema, { identity }, page, context);
      },
    },
  });
}

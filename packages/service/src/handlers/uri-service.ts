import type { HandlerContext } from "@connectrpc/connect";
import { unseal } from "@idem/api";
import {
  type Curies,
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
import { type Spelling, spellingOf } from "../prefixes/spelling.js";
import { exportEntries } from "../registers/export.js";
import { type IdAnswer, identify } from "../registers/identify.js";
import { keyOf } from "../registers/names.js";
import { resolve } from "../registers/read-back.js";
import type { Limits } from "../storage/limits.js";
import type { OpenRegister, Storage } from "../storage/storage.js";
import { answerWith } from "./answers.js";
import { tellCreated } from "./created.js";
import { defineService, type Service, STREAM_DEPTH } from "./service.js";
import { withTurn } from "./turns.js";

export function uriService({ registers, contexts }: Storage, limits: Limits): Service {
  const spelling = ({ info }: OpenRegister, curies: Curies | undefined): Promise<Spelling> =>
    spellingOf(info, curies, contexts, limits);
  async function idsOf(
    method: "register" | "lookup",
    request: RegisterUrisRequest | LookupUrisRequest,
    context: HandlerContext,
  ): Promise<IdAnswer> {
    const key = keyOf("uri", request.register);
    const { skipInvalid, curies } = request;
    const reportCreated = "reportCreated" in request && request.reportCreated;
    return withTurn(context, key, async (turn) => {
      const values = unseal(request) ?? request.uris;
      return registers.use(key, async (open) => {
        const { prepare } = await spelling(open, curies);
        return identify(
          open,
          method,
          { values, skipInvalid, reportCreated, prepare, turn },
          limits,
          context.signal,
        );
      });
    });
  }
  async function registerUris(
    request: RegisterUrisRequest,
    context: HandlerContext,
  ): Promise<RegisterUrisResponse> {
    const { values, ...fields } = await idsOf("register", request, context);
    tellCreated(context, keyOf("uri", request.register), values);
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
      resolveUris: (request, context) =>
        registers.use(keyOf("uri", request.register), async (open) => {
          const { fromUris } = await spelling(open, request.curies);
          const { entries, ...fields } = await resolve(open, request, limits, context.signal);
          return answerWith(ResolveUrisResponseSchema, fields, fromUris(entries), context);
        }),
      async *exportUris(request, context) {
        const spell = async (open: OpenRegister): Promise<Spelling["fromUris"]> =>
          (await spelling(open, request.curies)).fromUris;
        const options = { limits, signal: context.signal, spell };
        for await (const { entries, ...fields } of exportEntries(
          registers,
          keyOf("uri", request.register),
          request,
          options,
        ))
          yield answerWith(ExportUrisResponseSchema, fields, entries, context);
      },
    },
  });
}

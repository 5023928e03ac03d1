import type { HandlerContext } from "@connectrpc/connect";
import { unseal } from "@idem/api";
import {
  ExportJsonResponseSchema,
  JsonService,
  type LookupJsonRequest,
  LookupJsonResponseSchema,
  QueryJsonResponseSchema,
  type RegisterJsonRequest,
  type RegisterJsonResponse,
  RegisterJsonResponseSchema,
  ResolveJsonResponseSchema,
} from "@idem/api/proto";
import { mapInOrder } from "@idem/core";
import { exportEntries } from "../registers/export.js";
import { type IdAnswer, identify } from "../registers/identify.js";
import { keyOf } from "../registers/names.js";
import { query, resolve } from "../registers/read-back.js";
import type { Limits } from "../storage/limits.js";
import type { Storage } from "../storage/storage.js";
import { answerWith } from "./answers.js";
import { tellCreated } from "./created.js";
import { defineService, type Service, STREAM_DEPTH } from "./service.js";
import { withTurn } from "./turns.js";

export function jsonService({ registers }: Storage, limits: Limits): Service {
  async function idsOf(
    method: "register" | "lookup",
    request: RegisterJsonRequest | LookupJsonRequest,
    context: HandlerContext,
  ): Promise<IdAnswer> {
    const key = keyOf("json", request.register);
    return withTurn(context, key, async (turn) => {
      const asked = {
        values: unseal(request) ?? request.documents,
        skipInvalid: request.skipInvalid,
        reportCreated: "reportCreated" in request && request.reportCreated,
        turn,
      };
      return registers.use(key, (open) => identify(open, method, asked, limits, context.signal));
    });
  }
  async function registerJson(
    request: RegisterJsonRequest,
    context: HandlerContext,
  ): Promise<RegisterJsonResponse> {
    const { values, ...fields } = await idsOf("register", request, context);
    tellCreated(context, keyOf("json", request.register), values);
    return answerWith(RegisterJsonResponseSchema, fields, values, context);
  }

  return defineService(JsonService, {
    write: {
      registerJson,
      streamRegisterJson: (requests, context) =>
        mapInOrder(requests, STREAM_DEPTH, (request) => registerJson(request, context)),
    },
    read: {
      async lookupJson(request, context) {
        const { values, ...fields } = await idsOf("lookup", request, context);
        return answerWith(LookupJsonResponseSchema, fields, values, context);
      },
      async resolveJson(request, context) {
        const { entries, ...fields } = await registers.use(keyOf("json", request.register), (open) =>
          resolve(open, request, limits, context.signal),
        );
        return answerWith(ResolveJsonResponseSchema, fields, entries, context);
      },
      async *exportJson(request, context) {
        const options = { limits, signal: context.signal };
        for await (const { entries, ...fields } of exportEntries(
          registers,
          keyOf("json", request.register),
          request,
          options,
        ))
          yield answerWith(ExportJsonResponseSchema, fields, entries, context);
      },
      async queryJson(request, context) {
        const { entries, ...fields } = await registers.use(keyOf("json", request.register), (open) =>
          query(open, request, limits, context.signal),
        );
        return answerWith(QueryJsonResponseSchema, fields, entries, context);
      },
    },
  });
}

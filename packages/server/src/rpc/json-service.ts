import type { HandlerContext, ServiceImpl } from "@connectrpc/connect";
import type { JsonService, RegisterJsonRequest } from "@idem/api/proto";
import { mapInOrder } from "@idem/core";
import type { IdAnswer } from "../registers/register.js";
import type { Registers } from "../registers/registers.js";
import { STREAM_DEPTH } from "./stream-depth.js";

export function jsonService(registers: Registers): ServiceImpl<typeof JsonService> {
  const registerJson = (
    { register, documents, skipInvalid }: RegisterJsonRequest,
    { signal }: HandlerContext,
  ): Promise<IdAnswer> =>
    registers.use("json", register, (opened) => opened.register({ values: documents, skipInvalid }, signal));

  return {
    registerJson,
    streamRegisterJson: (requests, context) =>
      mapInOrder(requests, STREAM_DEPTH, (request) => registerJson(request, context)),
    lookupJson: ({ register, documents, skipInvalid }, { signal }) =>
      registers.use("json", register, (opened) => opened.lookup({ values: documents, skipInvalid }, signal)),
    async resolveJson({ register, ids }, { signal }) {
      const { values, identity } = await registers.use("json", register, ({ reader }) =>
        reader.resolve(ids, signal),
      );
      return { documents: values, identity };
    },
    async *exportJson({ register, afterId }, { signal }) {
      for await (const { values, ...page } of registers.export("json", register, afterId, signal))
        yield { ...page, documents: values };
    },
    async queryJson(request, { signal }) {
      const { values, ...page } = await registers.use("json", request.register, ({ reader }) =>
        reader.query(request, signal),
      );
      return { ...page, documents: values };
    },
  };
}

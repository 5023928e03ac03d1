import type { HandlerContext, ServiceImpl } from "@connectrpc/connect";
import type { RegisterUrisRequest, UriService } from "@idem/client/proto";
import { mapInOrder } from "@idem/core";
import type { IdAnswer } from "../registers/register.js";
import type { Registers } from "../registers/registers.js";
import { STREAM_DEPTH } from "./stream-depth.js";

export function uriService(registers: Registers): ServiceImpl<typeof UriService> {
  const registerUris = (
    { register, uris, skipInvalid }: RegisterUrisRequest,
    { signal }: HandlerContext,
  ): Promise<IdAnswer> =>
    registers.use("uri", register, (opened) => opened.register({ values: uris, skipInvalid }, signal));

  return {
    registerUris,
    streamRegisterUris: (requests, context) =>
      mapInOrder(requests, STREAM_DEPTH, (request) => registerUris(request, context)),
    lookupUris: ({ register, uris, skipInvalid }, { signal }) =>
      registers.use("uri", register, (opened) => opened.lookup({ values: uris, skipInvalid }, signal)),
    async resolveUris({ register, ids }, { signal }) {
      const { values, identity } = await registers.use("uri", register, ({ reader }) =>
        reader.resolve(ids, signal),
      );
      return { uris: values, identity };
    },
    async *exportUris({ register, afterId }, { signal }) {
      for await (const { values, ...page } of registers.export("uri", register, afterId, signal))
        yield { ...page, uris: values };
    },
  };
}

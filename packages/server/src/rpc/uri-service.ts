import type { HandlerContext, ServiceImpl } from "@connectrpc/connect";
import type { LookupUrisRequest, RegisterUrisRequest, UriService } from "@idem/api/proto";
import { mapInOrder } from "@idem/core";
import { type Contexts, spellingOf } from "@idem/service";
import type { IdAnswer } from "../registers/register.js";
import type { Registers } from "../registers/registers.js";
import type { ServerSettings } from "../settings.js";
import { splitPage } from "./split-page.js";
import { STREAM_DEPTH } from "./stream-depth.js";

type IdHandler = (
  request: RegisterUrisRequest | LookupUrisRequest,
  context: HandlerContext,
) => Promise<IdAnswer>;

export function uriService(
  registers: Registers,
  contexts: Contexts,
  settings: ServerSettings,
): ServiceImpl<typeof UriService> {
  const ids =
    (method: "register" | "lookup"): IdHandler =>
    async ({ register, uris, skipInvalid, curies }, { signal }) => {
      const request = { values: uris, skipInvalid, prepare: (await spellingOf(curies, contexts)).toUri };
      return registers.use("uri", register, (opened) => opened[method](request, signal));
    };
  const registerUris = ids("register");

  return {
    registerUris,
    streamRegisterUris: (requests, context) =>
      mapInOrder(requests, STREAM_DEPTH, (request) => registerUris(request, context)),
    lookupUris: ids("lookup"),
    async resolveUris({ register, ids, curies }, { signal }) {
      const { fromUris } = await spellingOf(curies, contexts);
      const { values, identity } = await registers.use("uri", register, ({ reader }) =>
        reader.resolve(ids, signal),
      );
      return { uris: fromUris(values), identity };
    },
    async *exportUris({ register, afterId, curies }, { signal }) {
      const { fromUris } = await spellingOf(curies, contexts);
      for await (const stored of registers.export("uri", register, afterId, signal)) {
        const spelled = { ...stored, values: fromUris(stored.values) };
        for (const { values, ...page } of splitPage(spelled, settings)) yield { ...page, uris: values };
      }
    },
  };
}

import { Code, ConnectError, type ConnectRouter } from "@connectrpc/connect";
import { canonicalJson, defaultLimits } from "@idem/core";
import { AdminService, JsonService, UriService } from "../proto.js";
import type { Page } from "../registers/register-rpcs.js";
import { RETRY_PUSHBACK } from "../wire/errors.js";
import {
  type NewRegister,
  noSuchRegister,
  readCreateRequest,
  registerExists,
  toRegisterMessage,
} from "../wire/registers.js";
import { jsonContains } from "./json-contains.js";
import { MemoryRegister } from "./memory-register.js";

/** Serves, from memory, the register RPCs that the SDK calls. */
export function registerRoutes(router: ConnectRouter): void {
  const registers = { uri: new Map<string, MemoryRegister>(), json: new Map<string, MemoryRegister>() };
  const add = (options: NewRegister): MemoryRegister => {
    if (registers[options.kind].has(options.name)) throw registerExists(options.kind, options.name);
    const register = new MemoryRegister(options);
    registers[options.kind].set(options.name, register);
    return register;
  };
  const get = (kind: NewRegister["kind"], name: string): MemoryRegister => {
    const register = registers[kind].get(name);
    if (!register) throw noSuchRegister(kind, name);
    return register;
  };
  add({ kind: "uri", name: "default", syntax: "iri" });
  add({ kind: "json", name: "default" });

  const named = (page: Page): Page & Record<"uris" | "documents", string[]> => ({
    ...page,
    uris: page.values,
    documents: page.values,
  });
  router.service(UriService, {
    registerUris: ({ register, uris, skipInvalid }) => get("uri", register).ids(uris, skipInvalid, true),
    lookupUris: ({ register, uris, skipInvalid }) => get("uri", register).ids(uris, skipInvalid, false),
    resolveUris: ({ register, ids }) => named(get("uri", register).resolve(ids)),
    async *exportUris({ register, afterId }) {
      yield named(get("uri", register).after(afterId));
    },
  });
  router.service(JsonService, {
    registerJson: ({ register, documents, skipInvalid }) =>
      get("json", register).ids(documents, skipInvalid, true),
    lookupJson: ({ register, documents, skipInvalid }) =>
      get("json", register).ids(documents, skipInvalid, false),
    resolveJson: ({ register, ids }) => named(get("json", register).resolve(ids)),
    async *exportJson({ register, afterId }) {
      yield named(get("json", register).after(afterId));
    },
    queryJson({ register, contains, afterId }) {
      const pattern = readPattern(contains);
      return named(get("json", register).after(afterId, (document) => jsonContains(document, pattern)));
    },
  });
  router.service(AdminService, {
    createRegister: (request) => ({ register: toRegisterMessage(add(readCreateRequest(request)).info) }),
    listRegisters: () => ({
      registers: (["uri", "json"] as const).flatMap((kind) =>
        [...registers[kind].keys()].sort().map((name) => toRegisterMessage(get(kind, name).info)),
      ),
    }),
  });
}

function readPattern(contains: string): string {
  try {
    return canonicalJson(contains, defaultLimits);
  } catch (error) {
    throw new ConnectError(`contains: ${(error as Error).message}`, Code.InvalidArgument, {
      [RETRY_PUSHBACK]: "-1",
    });
  }
}

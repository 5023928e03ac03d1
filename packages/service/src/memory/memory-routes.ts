import type { ConnectRouter } from "@connectrpc/connect";
import {
  invalidArgument,
  type NewRegister,
  noSuchRegister,
  readCreateRequest,
  registerExists,
  toEnum,
  toRegisterMessage,
} from "@idem/api";
import { AdminService, type Curies, JsonService, Kind, PrefixService, UriService } from "@idem/api/proto";
import { canonicalJson, defaultLimits } from "@idem/core";
import { prefixService } from "../handlers/prefix-service.js";
import { listContexts } from "../prefixes/contexts.js";
import { spellingOf } from "../prefixes/curies.js";
import { jsonContains } from "./json-contains.js";
import { MemoryContexts } from "./memory-contexts.js";
import type { Page } from "./memory-register.js";
import { MemoryRegister } from "./memory-register.js";

/** Serves, from memory, the RPCs that the SDK calls. */
export function memoryRoutes(router: ConnectRouter): void {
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
  const all = (): MemoryRegister[] =>
    (["uri", "json"] as const).flatMap((kind) =>
      [...registers[kind].keys()].sort().map((name) => get(kind, name)),
    );
  add({ kind: "uri", name: "default", syntax: "iri" });
  add({ kind: "json", name: "default" });

  const contexts = new MemoryContexts();
  const limits = { ...defaultLimits, maxBatchValues: Infinity, maxMessageBytes: Infinity };
  router.service(
    PrefixService,
    prefixService(contexts, (name) => [get("uri", name).after(0n)], limits),
  );

  const named = (page: Page): Page & { documents: string[] } => ({ ...page, documents: page.values });
  const spelt = async (page: Page, curies: Curies | undefined): Promise<Page & { uris: string[] }> => ({
    ...page,
    uris: (await spellingOf(curies, contexts)).fromUris(page.values),
  });
  router.service(UriService, {
    registerUris: async ({ register, uris, skipInvalid, curies }) =>
      get("uri", register).ids(uris, skipInvalid, true, (await spellingOf(curies, contexts)).toUri),
    lookupUris: async ({ register, uris, skipInvalid, curies }) =>
      get("uri", register).ids(uris, skipInvalid, false, (await spellingOf(curies, contexts)).toUri),
    resolveUris: ({ register, ids, curies }) => spelt(get("uri", register).resolve(ids), curies),
    async *exportUris({ register, afterId, curies }) {
      yield await spelt(get("uri", register).after(afterId), curies);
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
    listRegisters: () => ({ registers: all().map(({ info }) => toRegisterMessage(info)) }),
    getStats: async () => ({
      registers: all().map(({ info, size }) => ({
        name: info.name,
        kind: toEnum(Kind, info.kind),
        rows: BigInt(size),
      })),
      cache: {},
      pool: {},
      contexts: await listContexts(contexts),
    }),
  });
}

function readPattern(contains: string): string {
  try {
    return canonicalJson(contains, defaultLimits);
  } catch (error) {
    throw invalidArgument(`contains: ${(error as Error).message}`);
  }
}

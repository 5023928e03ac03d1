import { type CacheStats, freshScope, isScopeName } from "@idem/core";
import { type Admin, createAdmin } from "./admin/admin.js";
import { type Codec, jsonCodec, textCodec, uriCodec } from "./batches/codec.js";
import { termCodec } from "./batches/term-codec.js";
import { Caller } from "./calls/caller.js";
import { type ClientOptions, readCache, readClientOptions, readRetry } from "./client-options.js";
import type { Prefixes } from "./contexts/prefixes.js";
import { RemotePrefixes } from "./contexts/remote-prefixes.js";
import { readOptions, toText, toTexts } from "./errors/arguments.js";
import { IdemError } from "./errors/idem-error.js";
import { ClientCache } from "./registers/client-cache.js";
import { type JsonRegister, RemoteJsonRegister } from "./registers/json-register.js";
import { type Register, RemoteRegister } from "./registers/register.js";
import { jsonRpcs, uriRpcs } from "./registers/register-rpcs.js";
import { RemoteTermRegister, type TermRegister } from "./registers/term-register.js";
import { fetchTransport } from "./transports/fetch-transport.js";
import { type IdemTransport, parseServerUrl, type TlsOptions } from "./transports/transport.js";
import { withHeaders } from "./transports/with-headers.js";

export interface CurieOptions {
  /** In priority order; `default` unless given. */
  readonly contexts?: string | readonly string[];
  /** The URI register; `default` unless named. */
  readonly register?: string;
  /** Leave a URI in a synonym of a namespace as it is, and so with an ID of its own. */
  readonly keepSynonyms?: boolean;
}

export interface TermOptions {
  /** A URI register with the syntax `term`; `terms` unless named. */
  readonly register?: string;
  /** Blank nodes with one label are the same node within a scope. Unless it is named, each client has its own. */
  readonly scope?: string;
}

export interface Client {
  /** A register of URIs; `default` unless named. */
  uris(register?: string): Register<string>;
  /** A register of URIs through contexts: a CURIE and each spelling of its URI get one ID, and CURIEs come back. */
  curies(options?: CurieOptions): Register<string>;
  /** A register of RDF terms, as RDF/JS has them. */
  terms(options?: TermOptions): TermRegister;
  /** Contexts in priority order, stored or built in; `default` unless named. */
  prefixes(...contexts: (string | readonly string[])[]): Prefixes;
  /** A register of JSON, as JavaScript values. A `bigint` is exact, and what JSON cannot express is an error. */
  json<Value = unknown>(register?: string): JsonRegister<Value>;
  /** The same register, as JSON text. Text comes back in canonical form. */
  jsonText(register?: string): JsonRegister<string>;
  readonly admin: Admin;
  /** The figures of this client's own cache, since it was made. Its size is in `entries` and `bytes`. */
  cacheStats(): CacheStats;
  /** Closes the connections, and fails the calls under way. A process can exit without it. */
  close(): void;
}

/** Makes a client. It connects on first use; make one, and share it. */
export function createClient(options?: ClientOptions | string | URL): Client {
  return assembleClient(options, fetchTransport);
}

/** `connect` is the runtime's way to a server, for a caller who gives no transport. */
export function assembleClient(
  given: ClientOptions | string | URL | undefined,
  connect: (url: URL, tls?: TlsOptions) => IdemTransport,
): Client {
  const options = readClientOptions(
    typeof given === "string" || given instanceof URL ? { url: given } : given,
  );
  const link =
    options.transport ?? connect(parseServerUrl(options.url ?? "http://127.0.0.1:4336"), options.tls);
  const closed = new AbortController();
  const transport = withHeaders(link, options.token, closed.signal);
  const caller = new Caller(readRetry(options.retry), closed.signal, link.url);
  const cache = new ClientCache(readCache(options.cache));

  const jsonAs = <Value>(codec: Codec<Value>): ((name: string) => JsonRegister<Value>) =>
    memoize(
      (name) =>
        new RemoteJsonRegister(jsonRpcs(transport, name), codec, caller, cache.partFor(`json/${name}`)),
    );
  const uris = memoize(
    (name) => new RemoteRegister(uriRpcs(transport, name), uriCodec, caller, cache.partFor(`uri/${name}`)),
  );
  // What a CURIE means can change, so only the server, which expands it first, may remember its ID.
  const curies = memoize((key) => {
    const { register, ...through } = JSON.parse(key);
    const noCache = new ClientCache(readCache(false)).partFor(register);
    return new RemoteRegister(uriRpcs(transport, register, through), uriCodec, caller, noCache);
  });
  const ownScope = freshScope();
  const terms = memoize((key) => {
    const [name, scope] = JSON.parse(key);
    return new RemoteTermRegister(
      uriRpcs(transport, name),
      termCodec(scope),
      caller,
      cache.partFor(`uri/${name}`),
    );
  });
  const json = jsonAs(jsonCodec);
  const jsonText = jsonAs(textCodec);

  return {
    uris: (name) => uris(readName(name)),
    curies(given) {
      const { register, contexts, keepSynonyms } = readOptions(given, curieOptions);
      return curies(
        JSON.stringify({ register: readName(register), contexts: readContexts(contexts), keepSynonyms }),
      );
    },
    terms(given) {
      const { register, scope = ownScope } = readOptions(given, { register: "string", scope: "string" });
      if (!isScopeName(scope))
        throw new IdemError("invalid_argument", "a scope is 1 to 64 ASCII letters, digits, _ and -");
      return terms(JSON.stringify([readName(register || "terms"), scope]));
    },
    prefixes: (...contexts) => new RemotePrefixes(transport, caller, contexts.flatMap(readContexts)),
    json: <Value>(name?: string) => json(readName(name)) as JsonRegister<Value>,
    jsonText: (name) => jsonText(readName(name)),
    admin: createAdmin(transport, caller),
    cacheStats: () => cache.stats(),
    close() {
      closed.abort(new IdemError("canceled", "the client is closed"));
      link.close?.();
    },
  };
}

const curieOptions = { register: "string", contexts: "any", keepSynonyms: "boolean" } as const;

function readName(register: string | undefined): string {
  return toText(register ?? "", "a register's name") || "default";
}

function readContexts(contexts: unknown): string[] {
  return toTexts(contexts, "a context's name");
}

function memoize<Made>(make: (key: string) => Made): (key: string) => Made {
  const made = new Map<string, Made>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as Made;
  };
}

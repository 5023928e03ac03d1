import { IdCache, RegisterCache } from "@idem/core";
import { type Admin, createAdmin } from "./admin.js";
import { Caller, type RetryOptions } from "./calls/caller.js";
import type { Prefixes } from "./contexts/prefixes.js";
import { RemotePrefixes } from "./contexts/remote-prefixes.js";
import { IdemError } from "./idem-error.js";
import { type Codec, jsonCodec, textCodec } from "./registers/codec.js";
import { type JsonRegister, RemoteJsonRegister } from "./registers/json-register.js";
import { notText, type Register, RemoteRegister } from "./registers/register.js";
import { jsonRpcs, uriRpcs } from "./registers/register-rpcs.js";
import { http2Transport } from "./transports/http2-transport.js";
import type { IdemTransport, TlsOptions } from "./transports/transport.js";
import { withHeaders } from "./transports/with-headers.js";

export interface ClientOptions {
  /** `http://127.0.0.1:4336` unless given. */
  readonly url?: string;
  /** For an `https` URL. */
  readonly tls?: TlsOptions;
  /** The bearer token, or a function that gives the current one. */
  readonly token?: string | (() => string);
  /** In place of `url` and `tls`: `grpcTransport` from `@idem/client/grpc`, or any Connect transport. */
  readonly transport?: IdemTransport;
  /** One cache serves all registers: 100,000 entries and 32 MiB unless given. `false` turns it off. */
  readonly cache?:
    | false
    | { readonly maxEntries?: number; readonly maxBytes?: number; readonly ttlMs?: number };
  /** Unless given: 8 retries, waits from 100 ms up to 5 s, and 60 s for an attempt. */
  readonly retry?: Partial<RetryOptions>;
}

export interface CurieOptions {
  /** In priority order; `default` unless given. */
  readonly contexts?: readonly string[];
  /** The URI register; `default` unless named. */
  readonly register?: string;
  /** Leave a URI in a synonym of a namespace as it is, and so with an ID of its own. */
  readonly keepSynonyms?: boolean;
}

export interface Client {
  /** A register of URIs; `default` unless named. */
  uris(register?: string): Register<string>;
  /** A register of URIs through contexts: a CURIE and each spelling of its URI get one ID, and CURIEs come back. */
  curies(options?: CurieOptions): Register<string>;
  /** Contexts in priority order, stored or built in; `default` unless named. */
  prefixes(...contexts: string[]): Prefixes;
  /** A register of JSON, as JavaScript values. A `bigint` is exact, and what JSON cannot express is an error. */
  json<Value = unknown>(register?: string): JsonRegister<Value>;
  /** The same register, as JSON text. Text comes back in canonical form. */
  jsonText(register?: string): JsonRegister<string>;
  readonly admin: Admin;
  /** Closes the connections, and fails the calls under way. A process can exit without it. */
  close(): void;
}

/** Makes a client. It connects on first use; make one, and share it. */
export function createClient(options: ClientOptions = {}): Client {
  const closed = new AbortController();
  const transport = withHeaders(
    options.transport ?? http2Transport(options.url ?? "http://127.0.0.1:4336", options.tls),
    options.token,
    closed.signal,
  );
  const { retries = 8, delayMs = 100, maxDelayMs = 5000, attemptTimeoutMs = 60_000 } = options.retry ?? {};
  const caller = new Caller({ retries, delayMs, maxDelayMs, attemptTimeoutMs }, closed.signal);
  const {
    maxEntries = 100_000,
    maxBytes = 32 * 2 ** 20,
    ttlMs,
  } = options.cache === false ? { maxEntries: 0 } : (options.cache ?? {});
  const cache = new IdCache({ maxEntries, maxBytes, ttlMs });

  const cacheOf = memoize((_key) => new RegisterCache(cache));
  const jsonAs = <Value>(codec: Codec<Value>): ((name: string) => JsonRegister<Value>) =>
    memoize(
      (name) => new RemoteJsonRegister(jsonRpcs(transport, name), codec, caller, cacheOf(`json/${name}`)),
    );
  const uris = memoize(
    (name) => new RemoteRegister(uriRpcs(transport, name), textCodec, caller, cacheOf(`uri/${name}`)),
  );
  // What a CURIE means can change, so only the server, which expands it first, may remember its ID.
  const curies = memoize((key) => {
    const { register, ...through } = JSON.parse(key);
    const noCache = new RegisterCache(new IdCache({ maxEntries: 0, maxBytes: 0 }));
    return new RemoteRegister(uriRpcs(transport, register, through), textCodec, caller, noCache);
  });
  const json = jsonAs(jsonCodec);
  const jsonText = jsonAs(textCodec);

  return {
    uris: (name) => uris(name || "default"),
    curies: ({ register, contexts = [], keepSynonyms } = {}) =>
      curies(JSON.stringify({ register: register || "default", contexts: notText(contexts), keepSynonyms })),
    prefixes: (...contexts) => new RemotePrefixes(transport, caller, contexts),
    json: <Value>(name?: string) => json(name || "default") as JsonRegister<Value>,
    jsonText: (name) => jsonText(name || "default"),
    admin: createAdmin(transport, caller),
    close() {
      closed.abort(new IdemError("canceled", "the client is closed"));
      transport.close?.();
    },
  };
}

function memoize<Made>(make: (key: string) => Made): (key: string) => Made {
  const made = new Map<string, Made>();
  return (key) => made.get(key) ?? (made.set(key, make(key)).get(key) as Made);
}

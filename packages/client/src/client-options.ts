import type { CacheOptions } from "@idem/core";
import type { RetryOptions } from "./calls/caller.js";
import { readOptions, refuse } from "./errors/arguments.js";
import type { IdemTransport, TlsOptions } from "./transports/transport.js";
import type { Token } from "./transports/with-headers.js";

export interface ClientOptions {
  /** `http://127.0.0.1:4336` unless given. */
  readonly url?: string | URL;
  /** For an `https` URL, on Node. */
  readonly tls?: TlsOptions;
  /** The bearer token, or a function, which may be async, that is asked for it before each request. */
  readonly token?: Token;
  /** In place of `url` and `tls`: `grpcTransport` from `@idem/client/grpc`, or any Connect transport. */
  readonly transport?: IdemTransport;
  /** One cache serves all registers: 100,000 entries and 32 MiB unless given. `false` turns it off. */
  readonly cache?:
    | boolean
    | { readonly maxEntries?: number; readonly maxBytes?: number; readonly ttlMs?: number };
  /** Unless given: 8 retries, waits from 100 ms up to 5 s, and 60 s for an attempt. `false` is no retries. */
  readonly retry?: boolean | Partial<RetryOptions>;
}

export function readClientOptions(given: ClientOptions | undefined): ClientOptions {
  const types = {
    url: "any",
    tls: "object",
    token: "any",
    transport: "object",
    cache: "any",
    retry: "any",
  } as const;
  const options = readOptions(given, types);
  if (options.transport && !options.transport.unary) refuse("a Connect transport", options.transport);
  return options;
}

export function readRetry(given: ClientOptions["retry"]): RetryOptions {
  const types = {
    retries: "count",
    delayMs: "count",
    maxDelayMs: "count",
    attemptTimeoutMs: "count",
  } as const;
  const defaults = {
    retries: given === false ? 0 : 8,
    delayMs: 100,
    maxDelayMs: 5000,
    attemptTimeoutMs: 60_000,
  };
  return typeof given === "boolean" ? defaults : { ...defaults, ...readOptions(given, types, "retry") };
}

export function readCache(given: ClientOptions["cache"]): CacheOptions {
  const types = { maxEntries: "count", maxBytes: "count", ttlMs: "count" } as const;
  const options = typeof given === "boolean" ? {} : readOptions(given, types, "cache");
  const { maxEntries = given === false ? 0 : 100_000, maxBytes = 32 * 2 ** 20, ttlMs = 0 } = options;
  if (maxEntries === Infinity && maxBytes === Infinity)
    refuse("a bound for maxEntries or maxBytes", maxBytes);
  // The cache adds sizes up, which is exact only for safe integers.
  return {
    maxEntries: Math.floor(maxEntries),
    maxBytes: Math.min(maxBytes, 2 ** 50),
    ttlMs: ttlMs === Infinity ? 0 : Math.ceil(ttlMs),
  };
}

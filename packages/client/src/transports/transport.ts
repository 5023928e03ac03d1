import type { Transport } from "@connectrpc/connect";
import { IdemError } from "../idem-error.js";

/** A Connect transport. If it has `close`, the client's own `close` calls it. */
export type IdemTransport = Transport & { close?(): void };

/** In PEM. */
export interface TlsOptions {
  /** The authority of the server's certificate, in place of Node's own list. */
  readonly ca?: string | Uint8Array;
  /** The client's certificate and key, for mutual TLS. */
  readonly cert?: string | Uint8Array;
  readonly key?: string | Uint8Array;
}

export function parseServerUrl(url: string): URL {
  if (/^https?:\/\//.test(url) && URL.canParse(url)) return new URL(url);
  throw new IdemError(
    "invalid_argument",
    "a server's URL must look like http://127.0.0.1:4336 or https://idem.example.org",
  );
}

import type { Transport } from "@connectrpc/connect";
import { IdemError } from "../errors/idem-error.js";

export interface IdemTransport extends Transport {
  /** The client's own `close` calls it. */
  close?(): void;
  /** Errors name it. */
  readonly url?: string;
  /** It writes protobuf, and never JSON, so values can be handed to it as bytes. */
  readonly binary?: boolean;
}

/** In PEM. */
export interface TlsOptions {
  /** The authority of the server's certificate, in place of Node's own list. */
  readonly ca?: string | Uint8Array;
  /** The client's certificate and key, for mutual TLS. */
  readonly cert?: string | Uint8Array;
  readonly key?: string | Uint8Array;
}

export function parseServerUrl(given: string | URL): URL {
  const url = String(given);
  if (/^https?:\/\//.test(url) && URL.canParse(url)) return new URL(url);
  throw new IdemError(
    "invalid_argument",
    "a server's URL must look like http://127.0.0.1:4336 or https://idem.example.org",
  );
}

/** Without a password, so that a message may repeat it. */
export function baseOf({ origin, pathname }: URL): string {
  return origin + pathname.replace(/\/$/, "");
}

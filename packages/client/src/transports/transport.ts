import type { Transport } from "@connectrpc/connect";
import { IdemError } from "../idem-error.js";

/** A Connect transport. If it has `close`, the client's own `close` calls it. */
export type IdemTransport = Transport & { close?(): void };

export function parseServerUrl(url: string): URL {
  if (/^https?:\/\//.test(url) && URL.canParse(url)) return new URL(url);
  throw new IdemError(
    "invalid_argument",
    "a server's URL must look like http://127.0.0.1:4336 or https://idem.example.org",
  );
}

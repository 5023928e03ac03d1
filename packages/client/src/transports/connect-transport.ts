import { createGrpcTransport, Http2SessionManager } from "@connectrpc/connect-node";
import { type IdemTransport, parseServerUrl } from "./transport.js";

/** In PEM. */
export interface TlsOptions {
  /** The authority of the server's certificate, in place of Node's own list. */
  readonly ca?: string | Buffer;
  /** The client's certificate and key, for mutual TLS. */
  readonly cert?: string | Buffer;
  readonly key?: string | Buffer;
}

/** gRPC over one HTTP/2 connection, which is opened on first use and keeps no idle process alive. */
export function connectTransport(url: string, tls: TlsOptions = {}): IdemTransport {
  const baseUrl = parseServerUrl(url).href;
  const pings = { pingIntervalMs: 20_000, pingTimeoutMs: 15_000 };
  const sessionManager = new Http2SessionManager(baseUrl, pings, {
    ...tls,
    // In megabytes. Node counts what is queued to be sent, and past its default of 10 it refuses the answers.
    maxSessionMemory: 1024,
    settings: { initialWindowSize: 2 ** 20 },
  });
  return { ...createGrpcTransport({ baseUrl, sessionManager }), close: () => sessionManager.abort() };
}

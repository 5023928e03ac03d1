import { createGrpcTransport, Http2SessionManager } from "@connectrpc/connect-node";
import { type IdemTransport, parseServerUrl } from "./transport.js";

/** gRPC over one HTTP/2 connection, which is opened on first use and keeps no idle process alive. */
export function connectTransport(url: string): IdemTransport {
  const baseUrl = parseServerUrl(url).href;
  const pings = { pingIntervalMs: 20_000, pingTimeoutMs: 15_000 };
  const sessionManager = new Http2SessionManager(baseUrl, pings, {
    settings: { initialWindowSize: 2 ** 20 },
  });
  return { ...createGrpcTransport({ baseUrl, sessionManager }), close: () => sessionManager.abort() };
}

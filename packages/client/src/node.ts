// The entry on Node: the same API, with gRPC over HTTP/2 in place of fetch.
import { assembleClient, type Client } from "./client.js";
import type { ClientOptions } from "./client-options.js";
import { http2Transport } from "./transports/http2-transport.js";

export * from "./index.js";

/** Makes a client. It connects on first use; make one, and share it. */
export function createClient(options?: ClientOptions | string | URL): Client {
  return assembleClient(options, http2Transport);
}

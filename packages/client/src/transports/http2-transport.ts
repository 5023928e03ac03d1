import type { SecureClientSessionOptions } from "node:http2";
import { createGrpcTransport } from "@connectrpc/connect-node";
import { Http2Connection } from "./http2-connection.js";
import { baseOf, type IdemTransport, type TlsOptions } from "./transport.js";

/** gRPC over one HTTP/2 connection, which is opened on first use and again when it is lost. */
export function http2Transport(server: URL, tls: TlsOptions = {}): IdemTransport {
  const { origin } = server;
  const options: SecureClientSessionOptions = {
    ...(tls as SecureClientSessionOptions),
    // In megabytes. Node counts what is queued to be sent, and past its default of 10 it refuses the answers.
    maxSessionMemory: 1024,
    settings: { initialWindowSize: 2 ** 20 },
  };
  // One that was told to go away stays until its calls have ended.
  const open = new Set<Http2Connection>();
  let current: Http2Connection | undefined;
  const connect = (): Http2Connection => {
    const connection = new Http2Connection(origin, options, () => open.delete(connection));
    open.add(connection);
    return connection;
  };
  const transport = createGrpcTransport({
    baseUrl: baseOf(server),
    sessionManager: {
      authority: origin,
      async request(method, path, headers) {
        if (!current?.takesCalls) current = connect();
        return current.request({ ...headers, ":method": method, ":path": path });
      },
      notifyResponseByteRead: () => current?.noteHeard(),
    },
  });
  return {
    ...transport,
    url: baseOf(server),
    close() {
      for (const connection of open) connection.destroy("the client is closed");
    },
  };
}

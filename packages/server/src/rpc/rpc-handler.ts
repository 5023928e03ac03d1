import { Code, type ConnectError, type ConnectRouter, type Interceptor } from "@connectrpc/connect";
import {
  type ConnectNodeAdapterOptions,
  compressionGzip,
  connectNodeAdapter,
} from "@connectrpc/connect-node";
import { limitExceeded } from "@idem/client/internal";
import type { Handler } from "../http/listen.js";
import type { ServerSettings } from "../settings.js";

/** Serves RPCs in gRPC, gRPC-Web and Connect. */
export function rpcHandler(
  routes: (router: ConnectRouter) => void,
  interceptors: Interceptor[],
  fallback: Handler,
  settings: ServerSettings,
): Handler {
  const jsonOptions = {
    // A misspelt `register` would else send values to the default register, for good.
    ignoreUnknownFields: false,
    // By default bytes that are not UTF-8 become U+FFFD, which would give different values one ID.
    textDecoder: new TextDecoder("utf-8", { fatal: true }),
  };
  const limit = namingItsFlag(settings.maxMessageBytes, "--max-message-bytes");
  const handler = connectNodeAdapter({
    routes,
    interceptors,
    fallback: fallback as ConnectNodeAdapterOptions["fallback"],
    jsonOptions,
    readMaxBytes: limit,
    writeMaxBytes: limit,
    acceptCompression: [
      {
        ...compressionGzip,
        decompress: (bytes) =>
          compressionGzip.decompress(bytes, settings.maxMessageBytes).catch((error: ConnectError) => {
            if (error.code !== Code.ResourceExhausted) throw error;
            throw limitExceeded(
              "the request's bytes, uncompressed, are",
              settings.maxMessageBytes,
              "--max-message-bytes",
            );
          }),
      },
    ],
  });
  return (request, response) => {
    // Every gRPC client offers gzip, wanted or not. As other gRPC servers do, compress only for one that does.
    if (!request.headers["grpc-encoding"]) delete request.headers["grpc-accept-encoding"];
    handler(request, response);
  };
}

/** Connect refuses a large message before any interceptor runs, in words that quote the limit as text. */
function namingItsFlag(limit: number, flag: string): number {
  return { valueOf: () => limit, toString: () => `${limit} (${flag})` } as number;
}

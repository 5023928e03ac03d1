import { Code, ConnectError } from "@connectrpc/connect";
import {
  readAllBytes,
  type UniversalClientFn,
  universalClientResponseFromFetch,
} from "@connectrpc/connect/protocol";
import { createTransport } from "@connectrpc/connect/protocol-grpc-web";
import { untilAborted } from "../calls/scope.js";
import { IdemError } from "../errors/idem-error.js";
import { baseOf, type IdemTransport, type TlsOptions } from "./transport.js";

const MOST_BYTES = 2 ** 32 - 1;

/**
 * Connect's gRPC-Web over `fetch`, which cannot stream a request. So the messages of a client stream are sent
 * as one body, where @connectrpc/connect-web would refuse them.
 */
export function fetchTransport(server: URL, tls: TlsOptions = {}): IdemTransport {
  if (Object.values(tls).some(Boolean))
    throw new IdemError("invalid_argument", "tls is for Node; here, fetch decides whom to trust");
  const underWay = new Set<AbortController>();
  const httpClient: UniversalClientFn = async ({ url, method, header, body, signal: ended }) => {
    ended?.throwIfAborted();
    const call = new AbortController();
    underWay.add(call);
    // Connect aborts this signal also when the call has succeeded.
    ended?.addEventListener("abort", () => {
      underWay.delete(call);
      call.abort(ended.reason);
    });
    const bytes = body && (await untilAborted(readAllBytes(body, MOST_BYTES), call.signal));
    // Some browsers would ask the server for leave to send it.
    header.delete("user-agent");
    const response = await fetch(url, { method, headers: header, body: bytes, signal: call.signal });
    return universalClientResponseFromFetch(response);
  };
  const transport = createTransport({
    baseUrl: baseOf(server),
    httpClient,
    useBinaryFormat: true,
    interceptors: [],
    acceptCompression: [],
    sendCompression: null,
    compressMinBytes: MOST_BYTES,
    readMaxBytes: MOST_BYTES,
    writeMaxBytes: MOST_BYTES,
  });
  return {
    url: baseOf(server),
    unary: transport.unary,
    async stream(method, ...rest) {
      if (method.methodKind !== "bidi_streaming") return transport.stream(method, ...rest);
      throw new ConnectError("fetch cannot stream both ways", Code.Unimplemented);
    },
    close() {
      for (const call of underWay) call.abort();
    },
  };
}

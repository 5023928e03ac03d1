import { create, toBinary } from "@bufbuild/protobuf";
import { Code, ConnectError } from "@connectrpc/connect";
import {
  createDeadlineSignal,
  createEnvelopeReadableStream,
  createLinkedAbortController,
  encodeEnvelope,
  readAllBytes,
} from "@connectrpc/connect/protocol";
import {
  requestHeader,
  trailerFlag,
  trailerParse,
  validateResponse,
  validateTrailer,
} from "@connectrpc/connect/protocol-grpc-web";
import { allowManyListeners } from "@idem/core";
import { untilAborted } from "../calls/scope.js";
import { BROWSER_REFUSAL, codedError } from "../errors/failures.js";
import { IdemError } from "../errors/idem-error.js";
import { asTransport, type Exchange } from "./as-transport.js";
import { decodeAnswer } from "./bulk-answers.js";
import { baseOf, type IdemTransport, type TlsOptions } from "./transport.js";

/**
 * gRPC-Web over `fetch`, from Connect's parts. Its ready-made web transport refuses a client stream, and brings
 * a codec for JSON into every bundle. `fetch` cannot stream a request, so such a stream is sent as one body.
 */
export function fetchTransport(server: URL, tls: TlsOptions = {}): IdemTransport {
  if (Object.values(tls).some(Boolean))
    throw new IdemError("invalid_argument", "tls is for Node; here, fetch decides whom to trust");
  const url = baseOf(server);
  const closed = new AbortController();
  allowManyListeners(closed.signal);

  const exchange: Exchange = async function* (method, outer, timeoutMs, header, input) {
    if (method.methodKind === "bidi_streaming")
      throw new ConnectError("fetch cannot stream both ways", Code.Unimplemented);
    const deadline = createDeadlineSignal(timeoutMs || undefined);
    const call = createLinkedAbortController(outer, deadline.signal, closed.signal);
    const { signal } = call;
    async function* envelopes(): AsyncGenerator<Uint8Array, void> {
      for await (const message of input) {
        signal.throwIfAborted();
        yield encodeEnvelope(0, toBinary(method.input, create(method.input, message)));
      }
    }
    try {
      const response = await fetch(`${url}/${method.parent.typeName}/${method.name}`, {
        method: "POST",
        headers: requestHeader(true, timeoutMs || undefined, header, false),
        body: await untilAborted(readAllBytes(envelopes(), Infinity), signal),
        signal,
      }).catch((error: Error) => {
        // Only pages and their workers have an origin.
        throw "origin" in globalThis ? codedError(BROWSER_REFUSAL, error.message) : error;
      });
      for await (const bytes of readMessages(response)) yield decodeAnswer(method.output, bytes);
    } catch (error) {
      throw ConnectError.from(signal.aborted ? signal.reason : error);
    } finally {
      deadline.cleanup();
      call.abort();
    }
  };
  return { ...asTransport(exchange), url, binary: true, close: () => closed.abort() };
}

/** gRPC-Web puts the trailer in the body, after the messages. */
async function* readMessages({ status, headers, body }: Response): AsyncGenerator<Uint8Array, void> {
  const { headerError } = validateResponse(status, headers);
  if (headerError) throw headerError;
  // A wrong URL may reach a website that answers every path with 200 and HTML.
  if (!headers.get("content-type")?.startsWith("application/grpc-web"))
    throw new ConnectError(`HTTP ${status}`, Code.Unimplemented);
  const envelopes = body && createEnvelopeReadableStream(body).getReader();
  for (;;) {
    const envelope = (await envelopes?.read())?.value;
    if (!envelope) throw new ConnectError("the answer was cut short", Code.Internal);
    if (envelope.flags & trailerFlag) {
      // The connection is reused only if the body is read to its end.
      await envelopes?.read();
      return validateTrailer(trailerParse(envelope.data), headers);
    }
    yield envelope.data;
  }
}

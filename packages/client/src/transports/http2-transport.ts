import { once } from "node:events";
import type { ClientHttp2Stream, IncomingHttpHeaders, SecureClientSessionOptions } from "node:http2";
import { create, type DescMessage, type MessageInitShape, toBinary } from "@bufbuild/protobuf";
import { BinaryWriter } from "@bufbuild/protobuf/wire";
import { Code, ConnectError } from "@connectrpc/connect";
import {
  createDeadlineSignal,
  createLinkedAbortController,
  transformSplitEnvelope,
} from "@connectrpc/connect/protocol";
import { codeFromHttpStatus, findTrailerError } from "@connectrpc/connect/protocol-grpc";
import { untilAborted } from "../calls/scope.js";
import { asTransport, type Exchange } from "./as-transport.js";
import { decodeAnswer } from "./bulk-answers.js";
import { Http2Connection } from "./http2-connection.js";
import { baseOf, type IdemTransport, type TlsOptions } from "./transport.js";

const ENVELOPE_BYTES = 5;

/**
 * gRPC over one HTTP/2 connection, which is opened on first use and again when it is lost. It is made of Connect's
 * parts. The ready-made transport would copy each batch three times, and so set off collections of the caller's heap.
 */
export function http2Transport(server: URL, tls: TlsOptions = {}): IdemTransport {
  const { origin } = server;
  const basePath = baseOf(server).slice(origin.length);
  const options: SecureClientSessionOptions = {
    ...(tls as SecureClientSessionOptions),
    // In megabytes. Node counts what is queued to be sent, and past its default of 10 it refuses the answers.
    maxSessionMemory: 1024,
    settings: { initialWindowSize: 2 ** 20 },
  };
  // A connection that got GOAWAY stays here until its calls have ended.
  const open = new Set<Http2Connection>();
  let current: Http2Connection | undefined;
  const connect = (): Http2Connection => {
    const connection = new Http2Connection(origin, options, () => open.delete(connection));
    open.add(connection);
    return connection;
  };

  const exchange: Exchange = async function* (method, outer, timeoutMs, header, input) {
    const deadline = createDeadlineSignal(timeoutMs || undefined);
    const call = createLinkedAbortController(outer, deadline.signal);
    const { signal } = call;
    try {
      signal.throwIfAborted();
      if (!current?.takesCalls) current = connect();
      const connection = current;
      const headers = {
        ":method": "POST",
        ":path": `${basePath}/${method.parent.typeName}/${method.name}`,
        "content-type": "application/grpc+proto",
        te: "trailers",
        ...(timeoutMs && { "grpc-timeout": `${timeoutMs}m` }),
        ...(header && Object.fromEntries(new Headers(header))),
      };
      const stream = await untilAborted(connection.request(headers, signal), signal);
      send(stream, method.input, input, signal).catch((error) => call.abort(error));
      for await (const bytes of receive(stream)) {
        signal.throwIfAborted();
        connection.noteHeard();
        yield decodeAnswer(method.output, bytes);
      }
    } catch (error) {
      throw signal.aborted
        ? ConnectError.from(signal.reason, Code.Canceled)
        : ConnectError.from(error, Code.Unavailable);
    } finally {
      deadline.cleanup();
      call.abort(ended);
    }
  };
  return {
    ...asTransport(exchange),
    url: baseOf(server),
    binary: true,
    close() {
      for (const connection of open) connection.destroy("the client is closed");
    },
  };
}

const ended = new ConnectError("the call has ended", Code.Canceled);

/** It rejects only if the input does. What goes wrong with the stream is for its reader to tell. */
async function send<Schema extends DescMessage>(
  stream: ClientHttp2Stream,
  schema: Schema,
  input: Iterable<MessageInitShape<Schema>> | AsyncIterable<MessageInitShape<Schema>>,
  signal: AbortSignal,
): Promise<void> {
  for await (const given of input) {
    if (!stream.writable) return;
    const message = create(schema, given);
    // Values that are bytes already go to the socket as they are.
    const parts: Uint8Array[] = [toBinary(schema, message, { writeUnknownFields: false })];
    for (const { no, wireType, data } of message.$unknown ?? [])
      parts.push(new BinaryWriter().tag(no, wireType).finish(), data);
    const envelope = Buffer.alloc(ENVELOPE_BYTES);
    envelope.writeUInt32BE(
      parts.reduce((size, part) => size + part.length, 0),
      1,
    );
    stream.cork();
    for (const part of [envelope, ...parts]) stream.write(part);
    stream.uncork();
    if (stream.writableNeedDrain) await once(stream, "drain", { signal }).catch(() => undefined);
  }
  if (stream.writable) stream.end();
}

/** Gives the messages of an answer, and throws unless it ends with the status OK. */
async function* receive(stream: ClientHttp2Stream): AsyncGenerator<Uint8Array, void> {
  let trailers: IncomingHttpHeaders | undefined;
  stream.once("trailers", (given) => {
    trailers = given;
  });
  const [headers] = await once(stream, "response");
  const status = Number(headers[":status"]);
  if (status !== 200) throw new ConnectError(`HTTP ${status}`, codeFromHttpStatus(status));
  // A wrong URL may reach a website that answers every path with 200 and HTML.
  if (!headers["content-type"]?.startsWith("application/grpc"))
    throw new ConnectError(`HTTP ${status}`, Code.Unimplemented);
  // If the reader leaves early, it is for the connection to reset the stream.
  const chunks = stream.iterator({ destroyOnReturn: false });
  for await (const { data } of transformSplitEnvelope(2 ** 32 - 1)(chunks)) yield data;

  // A call that fails at once has its status among its headers.
  const last: IncomingHttpHeaders = trailers ?? headers;
  if (last["grpc-status"] === undefined) throw new ConnectError("the answer was cut short", Code.Unavailable);
  if (last["grpc-status"] === "0") return;
  const named = Object.entries(last).filter(([name]) => !name.startsWith(":"));
  throw findTrailerError(new Headers(named.map(([name, value]): [string, string] => [name, String(value)])));
}

import { type DescMethod, type Message, toBinary, toJsonString } from "@bufbuild/protobuf";
import {
  Code,
  ConnectError,
  createContextKey,
  type Interceptor,
  type StreamRequest,
  type UnaryRequest,
} from "@connectrpc/connect";
import { createAsyncIterable } from "@connectrpc/connect/protocol";
import { limitExceeded } from "@idem/api";
import type { RpcVisit } from "./access/rpc-visit.js";
import type { CallBudget } from "./limits/call-budget.js";
import { type RequestReader, stoppingError } from "./limits/request-reader.js";

/** What the interceptor knows of the RPC that it is part of. */
export interface Rpc {
  readonly call: CallBudget;
  readonly reader: RequestReader;
  readonly visit: RpcVisit;
  /** For a stream: aborts when the caller has lost a right that it needs. */
  readonly revoked: AbortSignal | undefined;
  /** Notes that the handler has been reached. */
  readonly reached: () => void;
  /** Notes a failure, and gives it as the caller may see it. */
  readonly fail: (cause: unknown) => ConnectError;
}

/** An answer takes at most this many times its weight on the wire: JSON has six bytes for a control character. */
const MOST_GROWTH = 6;

export const rpcKey = createContextKey<Rpc | undefined>(undefined);

/**
 * Runs around every handler, however its request came. It checks the caller's rights on each request, holds each answer against the
 * limit before it is encoded, explains errors, and ends streams at shutdown.
 */
export function guardAnswers(stopping: AbortSignal, maxMessageBytes: number): Interceptor {
  return (next) => async (request) => {
    const { call, reader, visit, revoked, reached, fail } = request.contextValues.get(rpcKey) as Rpc;
    const allowed = revoked ? until(request.signal, revoked, () => revoked.reason) : request.signal;
    const signal =
      request.method.methodKind === "server_streaming" ? until(allowed, stopping, stoppingError) : allowed;
    const explain = (cause: unknown): ConnectError => {
      if (request.signal.aborted) return fail(ConnectError.from(request.signal.reason, Code.Canceled));
      return fail(signal.aborted ? signal.reason : cause);
    };
    /** Gives the bytes that it holds. */
    const admit = (message: object): number => {
      reader.answered();
      const bytes = weigh(message);
      if (bytes * MOST_GROWTH > maxMessageBytes && encodedSize(request, message) > maxMessageBytes)
        throw limitExceeded("the answer's bytes are", maxMessageBytes, "--max-message-bytes");
      call.hold(bytes);
      return bytes;
    };

    /** For the one answer of a handler that has done its work. */
    const only = (answer: Message): Message => {
      const message = visit.show(answer);
      visit.end(0);
      admit(message);
      return message;
    };

    async function* guarded(messages: AsyncIterable<Message>): AsyncGenerator<Message, void> {
      try {
        for await (const answer of messages) {
          revoked?.throwIfAborted();
          const message = visit.show(answer);
          const bytes = admit(message);
          yield message;
          call.release(bytes);
        }
      } catch (error) {
        throw explain(error);
      }
    }

    reached();
    try {
      visit.admit();
      if (!request.stream) await visit.check(request.message);
      const response = await next(
        request.stream
          ? { ...request, signal, message: visit.checkEach(request.message) }
          : { ...request, signal },
      );
      if (response.stream) {
        // Else nginx holds messages back until its buffer is full, and those of a watch may never arrive.
        response.header.set("x-accel-buffering", "no");
        if (streamsAnswers(request.method)) return { ...response, message: guarded(response.message) };
        for await (const answer of response.message)
          return { ...response, message: createAsyncIterable([only(answer)]) };
        return response;
      }
      return { ...response, message: only(response.message) };
    } catch (error) {
      throw explain(error);
    }
  };
}

export function streamsAnswers({ methodKind }: DescMethod): boolean {
  return methodKind === "server_streaming" || methodKind === "bidi_streaming";
}

/** Aborts with the call's `signal`, or before that with `end`. */
function until(signal: AbortSignal, end: AbortSignal, reason: () => unknown): AbortSignal {
  if (signal.aborted) return signal;
  const controller = new AbortController();
  const stop = (): void => controller.abort(reason());
  if (end.aborted) stop();
  // With the option `signal`, Node 20 can leave the listener in place, and with it the whole call in memory.
  end.addEventListener("abort", stop);
  signal.addEventListener("abort", () => {
    end.removeEventListener("abort", stop);
    controller.abort(signal.reason);
  });
  return controller.signal;
}

function encodedSize({ method, header }: UnaryRequest | StreamRequest, message: object): number {
  if (!/json/i.test(header.get("content-type") ?? ""))
    return toBinary(method.output, message as never).length;
  return Buffer.byteLength(toJsonString(method.output, message as never));
}

/** About the memory of a message. */
function weigh(value: unknown): number {
  if (typeof value === "string") return value.length + 16;
  if (value instanceof Uint8Array) return value.length;
  if (typeof value !== "object" || value === null) return 24;
  if (Array.isArray(value) && typeof value[0] === "bigint") return value.length * 24;
  let bytes = 0;
  for (const part of Array.isArray(value) ? value : Object.values(value)) bytes += weigh(part);
  return bytes;
}

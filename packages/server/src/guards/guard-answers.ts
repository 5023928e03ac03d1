import { toBinary, toJsonString } from "@bufbuild/protobuf";
import {
  Code,
  ConnectError,
  createContextKey,
  type Interceptor,
  type StreamRequest,
  type UnaryRequest,
} from "@connectrpc/connect";
import { limitExceeded } from "@idem/api";
import type { CallBudget } from "./limits/call-budget.js";
import { type RequestReader, stoppingError } from "./limits/request-reader.js";

/** What the interceptor knows of the RPC that it is part of. */
export interface Rpc {
  readonly call: CallBudget;
  readonly reader: RequestReader;
  /** Throws unless the caller still has the right. */
  readonly authorize: () => void;
  /** Notes that the handler has been reached. */
  readonly reached: () => void;
  /** Notes a failure, and gives it as the caller may see it. */
  readonly fail: (cause: unknown) => ConnectError;
}

/** An answer takes at most this many times its weight on the wire: JSON has six bytes for a control character. */
const MOST_GROWTH = 6;

export const rpcKey = createContextKey<Rpc | undefined>(undefined);

/**
 * Runs around every handler, however its request came. It checks the caller's right, holds each answer against the
 * limit before it is encoded, explains errors, and ends streams at shutdown.
 */
export function guardAnswers(stopping: AbortSignal, maxMessageBytes: number): Interceptor {
  return (next) => async (request) => {
    const { call, reader, authorize, reached, fail } = request.contextValues.get(rpcKey) as Rpc;
    const signal =
      request.method.methodKind === "server_streaming"
        ? untilStopping(request.signal, stopping)
        : request.signal;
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

    async function* guarded<Message extends object>(
      messages: AsyncIterable<Message>,
    ): AsyncGenerator<Message, void> {
      try {
        for await (const message of messages) {
          authorize();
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
      authorize();
      const response = await next({ ...request, signal });
      if (response.stream) {
        // Else nginx holds messages back until its buffer is full, and those of a watch may never arrive.
        response.header.set("x-accel-buffering", "no");
        return { ...response, message: guarded(response.message) };
      }
      admit(response.message);
      return response;
    } catch (error) {
      throw explain(error);
    }
  };
}

function untilStopping(signal: AbortSignal, stopping: AbortSignal): AbortSignal {
  if (signal.aborted) return signal;
  const controller = new AbortController();
  const stop = (): void => controller.abort(stoppingError());
  if (stopping.aborted) stop();
  // With the option `signal`, Node 20 can leave the listener in place, and with it the whole call in memory.
  stopping.addEventListener("abort", stop);
  signal.addEventListener("abort", () => {
    stopping.removeEventListener("abort", stop);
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

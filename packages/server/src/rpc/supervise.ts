import { Code, ConnectError, createContextKey, type Interceptor } from "@connectrpc/connect";
import type { Call } from "../traffic/call.js";
import { type Intake, stoppingError } from "../traffic/intake.js";

/** What the interceptor knows of the RPC that it is part of. */
export interface Rpc {
  readonly call: Call;
  readonly intake: Intake;
  /** Throws unless the caller still has the right. */
  readonly authorize: () => void;
  /** Notes that the handler has been reached. */
  readonly reached: () => void;
  /** Notes a failure, and gives it as the caller may see it. */
  readonly fail: (cause: unknown) => ConnectError;
}

export const rpcKey = createContextKey<Rpc | undefined>(undefined);

/** Holds each answer against the limit before it is encoded, explains errors, and ends streams at shutdown. */
export function supervise(stopping: AbortSignal): Interceptor {
  return (next) => async (request) => {
    const { call, intake, authorize, reached, fail } = request.contextValues.get(rpcKey) as Rpc;
    const signal =
      request.method.methodKind === "server_streaming"
        ? untilStopping(request.signal, stopping)
        : request.signal;
    const explain = (cause: unknown): ConnectError =>
      fail(
        request.signal.aborted
          ? ConnectError.from(request.signal.reason, Code.Canceled)
          : signal.aborted
            ? signal.reason
            : cause,
      );

    async function* supervised<Message extends object>(
      messages: AsyncIterable<Message>,
    ): AsyncGenerator<Message, void> {
      try {
        for await (const message of messages) {
          authorize();
          intake.answered();
          const bytes = weigh(message);
          call.hold(bytes);
          yield message;
          call.release(bytes);
        }
      } catch (error) {
        throw explain(error);
      }
    }

    reached();
    try {
      const response = await next({ ...request, signal });
      if (response.stream) return { ...response, message: supervised(response.message) };
      intake.answered();
      call.hold(weigh(response.message));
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

/** About the memory of a message. */
function weigh(value: unknown): number {
  if (typeof value === "string") return value.length + 16;
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return 24;
  if (Array.isArray(value) && typeof value[0] === "bigint") return value.length * 24;
  let bytes = 0;
  for (const part of Array.isArray(value) ? value : Object.values(value)) bytes += weigh(part);
  return bytes;
}

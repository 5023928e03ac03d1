import { setMaxListeners } from "node:events";
import { Code, ConnectError, type CallOptions as ConnectOptions } from "@connectrpc/connect";
import { RETRY_PUSHBACK } from "@idem/api";
import { backOff, type RetryPolicy, withRetries } from "@idem/core";
import { IdemError, toIdemError } from "../idem-error.js";
import { type CallOptions, inScope, Scope } from "./scope.js";

export interface RetryOptions extends RetryPolicy {
  /** How long one attempt may take before it counts as lost. Over 27 hours, as `Infinity` is, means no limit. */
  readonly attemptTimeoutMs: number;
}

/** Transports report a broken connection under any of these: a message cut short is an invalid argument. */
const brokenConnection = [Code.Aborted, Code.Canceled, Code.Internal, Code.Unknown, Code.InvalidArgument];

/** Connect writes a deadline in whole milliseconds, and gRPC allows it eight digits. */
const LONGEST_DEADLINE_MS = 99_999_999;

/** Makes RPCs: tries again after transient failures, and throws only {@link IdemError}. */
export class Caller {
  readonly #retry: RetryOptions;
  readonly #closed: AbortSignal;

  constructor(retry: RetryOptions, closed: AbortSignal) {
    this.#retry = retry;
    this.#closed = closed;
    setMaxListeners(0, closed);
  }

  get closed(): boolean {
    return this.#closed.aborted;
  }

  /** A method of the SDK that is one RPC. */
  call<Response>(
    call: (options: ConnectOptions) => Promise<Response>,
    options: CallOptions = {},
  ): Promise<Response> {
    return inScope(options, (signal) => this.unary(call, signal));
  }

  /** An RPC that is tried once and may take any time: its input can be read only once, or its work is long. */
  once<Response>(
    call: (options: ConnectOptions) => Promise<Response>,
    options: CallOptions = {},
  ): Promise<Response> {
    return inScope(options, async (signal) => {
      this.#closed.throwIfAborted();
      return call({ signal }).catch((error) => {
        signal.throwIfAborted();
        return explain(error);
      });
    });
  }

  /** A client stream, by {@link once}. A failure of the caller's own input is thrown as it is. */
  async upload<Request, Response>(
    call: (requests: AsyncIterable<Request>, options: ConnectOptions) => Promise<Response>,
    requests: AsyncIterable<Request>,
    options: CallOptions = {},
  ): Promise<Response> {
    const failed = new AbortController();
    async function* guarded(): AsyncGenerator<Request, void> {
      let reading = true;
      try {
        for await (const request of requests) {
          // The transport throws its own failures in at the yield.
          reading = false;
          yield request;
          reading = true;
        }
      } catch (error) {
        if (!reading) throw error;
        failed.abort(error);
        // A stream that ended here could look complete to the server.
        await new Promise(() => undefined);
      }
    }
    const send = ({ signal }: ConnectOptions): Promise<Response> =>
      call(guarded(), { signal: AbortSignal.any([failed.signal, signal as AbortSignal]) });
    return this.once(send, options).catch((error) => {
      throw failed.signal.aborted ? failed.signal.reason : error;
    });
  }

  /** `call` must be safe to repeat. */
  async unary<Response>(
    call: (options: ConnectOptions) => Promise<Response>,
    signal: AbortSignal,
  ): Promise<Response> {
    const { attemptTimeoutMs } = this.#retry;
    const timeoutMs = attemptTimeoutMs <= LONGEST_DEADLINE_MS ? Math.ceil(attemptTimeoutMs) : undefined;
    const attempt = (): Promise<Response> => {
      this.#closed.throwIfAborted();
      return call({ signal, timeoutMs });
    };
    return withRetries(this.#retry, isTransient, attempt, signal).catch(explain);
  }

  /** Follows a server stream, and opens it again when it breaks. `open` must go on from the last message. */
  async *stream<Message>(
    open: (options: ConnectOptions) => AsyncIterable<Message>,
    signal: AbortSignal,
    retries: number = this.#retry.retries,
  ): AsyncGenerator<Message, void> {
    for (let retry = 0; ; retry++) {
      const attempt = new Scope({ signal });
      const end = (): void => attempt.close();
      this.#closed.addEventListener("abort", end);
      try {
        this.#closed.throwIfAborted();
        for await (const message of open({ signal: attempt.signal })) {
          retry = 0;
          yield message;
        }
        return;
      } catch (error) {
        signal.throwIfAborted();
        this.#closed.throwIfAborted();
        if (retry >= retries || !isTransient(error)) explain(error);
      } finally {
        this.#closed.removeEventListener("abort", end);
        end();
      }
      await backOff(this.#retry, retry, signal);
    }
  }
}

function isTransient(error: unknown): boolean {
  if (!(error instanceof ConnectError) || error.metadata.get(RETRY_PUSHBACK) === "-1") return false;
  if (isHttp413(error)) return false;
  return [Code.Unavailable, Code.DeadlineExceeded, ...brokenConnection].includes(error.code);
}

/** gRPC has no code for a proxy's "Content Too Large". Connect and grpc-js tell of it only in their words. */
function isHttp413(error: unknown): boolean {
  return error instanceof ConnectError && /^(HTTP|Received HTTP status code) 413\b/.test(error.rawMessage);
}

function explain(cause: unknown): never {
  if (isHttp413(cause)) {
    const message =
      "a proxy refused the request as too large (HTTP 413); raise its limit, such as nginx's client_max_body_size";
    throw new IdemError("resource_exhausted", message, { cause });
  }
  if (!isTransient(cause) || !brokenConnection.includes((cause as ConnectError).code))
    throw toIdemError(cause);
  throw new IdemError("unavailable", (cause as ConnectError).rawMessage, { cause });
}

/** Whether the request or its answer was too large, so that a smaller one may pass. */
export function isTooLarge(error: unknown): error is IdemError {
  return (
    error instanceof IdemError &&
    error.code === "resource_exhausted" &&
    (isHttp413(error.cause) || /\(--max-(batch-values|message-bytes)\)/.test(error.message))
  );
}

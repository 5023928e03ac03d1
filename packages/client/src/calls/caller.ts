import type { CallOptions as ConnectOptions } from "@connectrpc/connect";
import { allowManyListeners, backOff, type RetryPolicy, withRetries } from "@idem/core";
import { explain, isTransient } from "../errors/failures.js";
import { type CallOptions, inScope, Scope } from "./scope.js";

export interface RetryOptions extends RetryPolicy {
  /** How long one attempt may take before it counts as lost. Over 27 hours, as `Infinity` is, means no limit. */
  readonly attemptTimeoutMs: number;
}

type Rpc<Request, Response> = (request: Request, options: ConnectOptions) => Promise<Response>;

/** Connect writes a deadline in whole milliseconds, and gRPC allows it eight digits. */
const LONGEST_DEADLINE_MS = 99_999_999;

/** Makes RPCs: tries again after transient failures, and throws only `IdemError`. */
export class Caller {
  readonly #retry: RetryOptions;
  readonly #closed: AbortSignal;
  readonly #url: string | undefined;

  constructor(retry: RetryOptions, closed: AbortSignal, url: string | undefined) {
    this.#retry = retry;
    this.#closed = closed;
    this.#url = url;
    allowManyListeners(closed);
  }

  get closed(): boolean {
    return this.#closed.aborted;
  }

  /** A method of the SDK that is one RPC. */
  call<Request, Response>(
    rpc: Rpc<Request, Response>,
    request: NoInfer<Request>,
    options?: CallOptions,
  ): Promise<Response> {
    return inScope(options, (signal) => this.unary((call) => rpc(request, call), signal));
  }

  /** An RPC that is tried once and may take any time: its input can be read only once, or its work is long. */
  once<Request, Response>(
    rpc: Rpc<Request, Response>,
    request: NoInfer<Request>,
    options?: CallOptions,
  ): Promise<Response> {
    return inScope(options, (signal) =>
      rpc(request, { signal }).catch((error) => this.#fail(error, signal, 1)),
    );
  }

  /** A client stream, by {@link once}. A failure of the caller's own input is thrown as it is. */
  async upload<Request, Response>(
    rpc: Rpc<AsyncIterable<Request>, Response>,
    requests: AsyncIterable<Request>,
    options?: CallOptions,
  ): Promise<Response> {
    const failed = new AbortController();
    async function* guarded(): AsyncGenerator<Request, void> {
      let reading = true;
      try {
        for await (const request of requests) {
          // An error thrown at the `yield` is the transport's, and not the input's.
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
    const send: typeof rpc = (input, { signal }) =>
      rpc(input, { signal: AbortSignal.any([failed.signal, signal as AbortSignal]) });
    return this.once(send, guarded(), options).catch((error) => {
      throw failed.signal.aborted ? failed.signal.reason : error;
    });
  }

  /** `call` must be safe to repeat. */
  unary<Response>(
    call: (options: ConnectOptions) => Promise<Response>,
    signal: AbortSignal,
  ): Promise<Response> {
    const { attemptTimeoutMs } = this.#retry;
    const timeoutMs = attemptTimeoutMs <= LONGEST_DEADLINE_MS ? Math.ceil(attemptTimeoutMs) : undefined;
    let attempts = 0;
    const attempt = (): Promise<Response> => {
      attempts++;
      return call({ signal, timeoutMs });
    };
    return withRetries(this.#retry, isTransient, attempt, signal).catch((error) =>
      this.#fail(error, signal, attempts),
    );
  }

  /** Follows a server stream, and opens it again when it breaks. `open` must go on from the last message. */
  async *stream<Message>(
    open: (options: ConnectOptions) => AsyncIterable<Message>,
    signal: AbortSignal,
    mostRetries: () => number | undefined = () => undefined,
  ): AsyncGenerator<Message, void> {
    for (let retry = 0; ; retry++) {
      const attempt = new Scope({ signal });
      const end = (): void => attempt.close();
      this.#closed.addEventListener("abort", end);
      try {
        for await (const message of open({ signal: attempt.signal })) {
          retry = 0;
          yield message;
        }
        return;
      } catch (error) {
        const retries = mostRetries() ?? this.#retry.retries;
        if (signal.aborted || this.closed || retry >= retries || !isTransient(error))
          this.#fail(error, signal, retry + 1);
      } finally {
        this.#closed.removeEventListener("abort", end);
        end();
      }
      await backOff(this.#retry, retry, signal);
    }
  }

  #fail(error: unknown, signal: AbortSignal, attempts: number): never {
    signal.throwIfAborted();
    this.#closed.throwIfAborted();
    throw explain(error, this.#url, attempts);
  }
}

import { setMaxListeners } from "node:events";
import { IdemError } from "../idem-error.js";

export interface CallOptions {
  /** Ends the call with the code `canceled`. */
  readonly signal?: AbortSignal;
  /** The deadline of the whole call, retries included. Past it, the code is `deadline_exceeded`. */
  readonly timeoutMs?: number;
}

/** The life of one call. Its signal aborts with the error to throw, or when the scope is closed. */
export class Scope {
  readonly #controller = new AbortController();
  readonly #outer: AbortSignal | undefined;
  readonly #timer: NodeJS.Timeout | undefined;

  constructor({ signal, timeoutMs = Infinity }: CallOptions) {
    this.#outer = signal;
    setMaxListeners(0, this.signal, ...(signal ? [signal] : []));
    if (signal?.aborted) this.#cancel();
    signal?.addEventListener("abort", this.#cancel);
    const expire = (): void =>
      this.#controller.abort(new IdemError("deadline_exceeded", `no answer within ${timeoutMs} ms`));
    if (timeoutMs <= 0) expire();
    // A longer time would overflow the timer, which would then fire at once.
    else if (timeoutMs < 2 ** 31) this.#timer = setTimeout(expire, timeoutMs).unref();
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** Also stops whatever the call still has under way. */
  close(): void {
    clearTimeout(this.#timer);
    this.#outer?.removeEventListener("abort", this.#cancel);
    this.#controller.abort(closed);
  }

  readonly #cancel = (): void => {
    const cause = this.#outer?.reason;
    const code = cause?.name === "TimeoutError" ? "deadline_exceeded" : "canceled";
    this.#controller.abort(
      cause instanceof IdemError ? cause : new IdemError(code, "the call was aborted", { cause }),
    );
  };
}

const closed = new IdemError("canceled", "the call has ended");

export async function inScope<Result>(
  options: CallOptions,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const scope = new Scope(options);
  try {
    scope.signal.throwIfAborted();
    return await work(scope.signal);
  } finally {
    scope.close();
  }
}

/** An abort ends the iteration at once, also while `work` is waiting for the caller's own input. */
export async function* iterateInScope<Item>(
  options: CallOptions,
  work: (signal: AbortSignal) => AsyncGenerator<Item, void>,
): AsyncGenerator<Item, void> {
  const scope = new Scope(options);
  const { signal } = scope;
  const items = work(signal);
  let interrupt: ((reason: unknown) => void) | undefined;
  signal.addEventListener("abort", () => interrupt?.(signal.reason));
  try {
    for (;;) {
      signal.throwIfAborted();
      const next = await new Promise<IteratorResult<Item>>((resolve, reject) => {
        interrupt = reject;
        items.next().then(resolve, reject);
      });
      if (next.done) return;
      yield next.value;
    }
  } finally {
    scope.close();
    items.return().catch(() => undefined);
  }
}

import { allowManyListeners } from "@idem/core";
import { type OptionTypes, readOptions, refuse } from "../errors/arguments.js";
import { IdemError } from "../errors/idem-error.js";

export interface CallOptions {
  /** Ends the call with the code `canceled`. */
  readonly signal?: AbortSignal;
  /** The deadline of the whole call, retries included. Past it, the code is `deadline_exceeded`. */
  readonly timeoutMs?: number;
}

/** Checks the options of every call, and those that `types` names. */
export function readCallOptions<Options extends CallOptions>(
  given: Options | undefined,
  types?: OptionTypes,
): Options {
  const options = readOptions(given, { signal: "object", timeoutMs: "number", ...types });
  if (options.signal && !("addEventListener" in options.signal))
    refuse("signal to be an AbortSignal", options.signal);
  return options;
}

/** The life of one call. Its signal aborts with the error to throw, or when the scope is closed. */
export class Scope {
  readonly #controller = new AbortController();
  readonly #outer: AbortSignal | undefined;
  readonly #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(options: CallOptions | undefined) {
    const { signal, timeoutMs = Infinity } = options === undefined ? {} : readCallOptions(options);
    this.#outer = signal;
    allowManyListeners(this.signal, ...(signal ? [signal] : []));
    if (signal?.aborted) this.#cancel();
    signal?.addEventListener("abort", this.#cancel);
    const expire = (): void =>
      this.#controller.abort(new IdemError("deadline_exceeded", `no answer within ${timeoutMs} ms`));
    if (timeoutMs <= 0) expire();
    // A longer time would overflow the timer, which would then fire at once.
    else if (timeoutMs < 2 ** 31) this.#timer = setTimeout(expire, timeoutMs);
    // The timer must not keep Node running. A browser's timer has no `unref`.
    this.#timer?.unref?.();
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  liftDeadline(): void {
    clearTimeout(this.#timer);
  }

  /** Also stops whatever the call still has under way. */
  close(): void {
    this.liftDeadline();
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
  options: CallOptions | undefined,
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
  options: CallOptions | undefined,
  work: (signal: AbortSignal) => AsyncGenerator<Item, void>,
): AsyncGenerator<Item, void> {
  const scope = new Scope(options);
  const { signal } = scope;
  let items: AsyncGenerator<Item, void> | undefined;
  try {
    items = work(signal);
    for (;;) {
      signal.throwIfAborted();
      const next = await untilAborted(items.next(), signal);
      if (next.done) return;
      yield next.value;
    }
  } finally {
    scope.close();
    items?.return().catch(() => undefined);
  }
}

/** Stops waiting for work that does not heed the signal. */
export function untilAborted<Result>(work: PromiseLike<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort);
    work.then(resolve, reject).then(() => signal.removeEventListener("abort", abort));
  });
}

import { type AsyncContext, allowManyListeners, captureContext, onNextTurn } from "../runtime.js";

export interface CoalescerOptions<Call, Result> {
  /** How many batches may run at once. */
  readonly concurrency: number;
  /** The most weight that one batch takes. A heavier call runs alone. */
  readonly maxWeight: number;
  readonly weigh: (call: Call) => number;
  /** A call whose turn comes only after this long fails instead. */
  readonly patience?: { readonly ms: number; readonly error: () => Error };
  /**
   * Answers each call, in order. If it throws, all of them fail, so what is wrong with one call belongs in
   * that call's result. `signal` aborts once every caller has given up.
   */
  readonly run: (calls: Call[], signal: AbortSignal) => Promise<Result[]>;
}

interface Waiter<Call, Result> {
  readonly call: Call;
  readonly since: number;
  /** A batch runs in the asynchronous context of its first call, and so in that call's trace. */
  readonly context: AsyncContext;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: unknown) => void;
  batch?: { callers: number; readonly controller: AbortController };
}

/**
 * Gathers concurrent calls into batches. There is no timer: a call starts within the turn of the event loop
 * that made it, unless every batch is busy, and what arrives meanwhile goes into the next one.
 */
export class Coalescer<Call, Result> {
  readonly #options: CoalescerOptions<Call, Result>;
  readonly #waiting = new Set<Waiter<Call, Result>>();
  #running = 0;
  #scheduled = false;

  constructor(options: CoalescerOptions<Call, Result>) {
    this.#options = options;
  }

  /** An abort rejects this call at once, and leaves the others of its batch alone. */
  submit(call: Call, signal?: AbortSignal): Promise<Result> {
    if (signal?.aborted) return Promise.reject(signal.reason);
    let waiter: Waiter<Call, Result>;
    const result = new Promise<Result>((resolve, reject) => {
      waiter = {
        call,
        resolve,
        reject,
        since: this.#options.patience ? performance.now() : 0,
        context: captureContext("Coalescer"),
      };
      this.#waiting.add(waiter);
    });
    this.#schedule();
    if (!signal) return result;

    const abort = (): void => {
      this.#waiting.delete(waiter);
      waiter.reject(signal.reason);
      if (waiter.batch && --waiter.batch.callers === 0) waiter.batch.controller.abort(signal.reason);
    };
    allowManyListeners(signal);
    signal.addEventListener("abort", abort);
    return result.finally(() => signal.removeEventListener("abort", abort));
  }

  #schedule(): void {
    if (this.#scheduled || this.#waiting.size === 0) return;
    this.#scheduled = true;
    onNextTurn(() => {
      this.#scheduled = false;
      this.#dropOverdue();
      while (this.#waiting.size > 0 && this.#running < this.#options.concurrency)
        void this.#run(this.#take());
    });
  }

  #dropOverdue(): void {
    const { patience } = this.#options;
    for (const waiter of this.#waiting) {
      if (!patience || performance.now() - waiter.since < patience.ms) return;
      this.#waiting.delete(waiter);
      waiter.reject(patience.error());
    }
  }

  #take(): Waiter<Call, Result>[] {
    const waiters: Waiter<Call, Result>[] = [];
    let weight = 0;
    for (const waiter of this.#waiting) {
      weight += this.#options.weigh(waiter.call);
      if (weight > this.#options.maxWeight && waiters.length > 0) break;
      this.#waiting.delete(waiter);
      waiters.push(waiter);
    }
    return waiters;
  }

  async #run(waiters: Waiter<Call, Result>[]): Promise<void> {
    const batch = { callers: waiters.length, controller: new AbortController() };
    for (const waiter of waiters) waiter.batch = batch;
    this.#running++;
    try {
      const calls = waiters.map((waiter) => waiter.call);
      const results = await (waiters[0] as Waiter<Call, Result>).context.runInAsyncScope(() =>
        this.#options.run(calls, batch.controller.signal),
      );
      for (const [i, waiter] of waiters.entries()) waiter.resolve(results[i] as Result);
    } catch (error) {
      for (const waiter of waiters) waiter.reject(error);
    } finally {
      this.#running--;
      this.#schedule();
    }
  }
}

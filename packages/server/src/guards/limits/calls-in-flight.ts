import { setMaxListeners } from "node:events";
import { ServerResponse } from "node:http";
import { setTimeout } from "node:timers/promises";
import type { Response } from "../../http/http-types.js";
import type { ServerSettings } from "../../settings/settings.js";
import { CallBudget } from "./call-budget.js";
import { MemoryPool } from "./memory-pool.js";

/** Anonymous calls get this part of `--max-in-flight-bytes`, on top of it. */
const ANONYMOUS_SHARE = 1 / 8;
/** Enough for a health check, which must pass while the resolver and the mapper are flooded. */
const HEALTH_CHECK_BYTES = 4096;

/** All calls under way: the bytes that they hold, those that have stalled, and their end at shutdown. */
export class CallsInFlight {
  /** Aborts when the server begins to stop. */
  readonly stopping: AbortSignal;

  readonly #rightful: MemoryPool;
  /** Callers with no right are kept apart, so that they take nothing from those who have one. */
  readonly #anonymous: MemoryPool;
  readonly #stop = new AbortController();
  readonly #sweeper: NodeJS.Timeout;

  constructor({ maxInFlightBytes, maxAnonymousCalls, stallTimeout }: ServerSettings) {
    this.#rightful = new MemoryPool({ bytes: maxInFlightBytes, calls: Infinity, assuredBytes: 0 });
    this.#anonymous = new MemoryPool({
      bytes: maxInFlightBytes * ANONYMOUS_SHARE,
      calls: maxAnonymousCalls,
      assuredBytes: HEALTH_CHECK_BYTES,
    });
    this.stopping = this.#stop.signal;
    setMaxListeners(0, this.stopping);
    const sweep = (): void => {
      this.#rightful.endStalled(stallTimeout);
      this.#anonymous.endStalled(stallTimeout);
    };
    this.#sweeper = setInterval(sweep, Math.min(1000, stallTimeout)).unref();
  }

  /** `share` is the part of its room up to which the call may go. */
  open(response: Response, share: number, anonymous: boolean): CallBudget {
    const pool = anonymous ? this.#anonymous : this.#rightful;
    const call = new CallBudget(pool, response, share);
    pool.enter(call);
    response.once("close", () => call.close());
    // An HTTP/1.1 response that waits behind another has no socket yet, and is not told if that closes.
    if (!response.socket && response instanceof ServerResponse) {
      const { socket } = response.req;
      const abandon = (): void => void response.emit("close");
      socket.setMaxListeners(0).once("close", abandon);
      response.once("socket", () => socket.off("close", abandon));
    }
    return call;
  }

  /** Refuses new work, and waits for the calls under way. */
  async drain(graceMs: number): Promise<void> {
    this.#stop.abort();
    const busy = (): boolean =>
      [...this.#rightful.calls, ...this.#anonymous.calls].some((call) => !call.isAnswered);
    for (const end = performance.now() + graceMs; busy() && performance.now() < end; ) await setTimeout(10);
    clearInterval(this.#sweeper);
  }
}

import { setMaxListeners } from "node:events";
import { ServerResponse } from "node:http";
import { setTimeout } from "node:timers/promises";
import type { Response } from "../http/listen.js";
import type { ServerSettings } from "../settings.js";
import { Call } from "./call.js";

/** When room is short, a call that has waited this long for its caller gives way. */
const YIELD_AFTER_MS = 1000;

/** All calls under way: the bytes that they hold, those that have stalled, and their end at shutdown. */
export class Traffic {
  /** Aborts when the server begins to stop. */
  readonly stopping: AbortSignal;
  held = 0;

  readonly #limit: number;
  readonly #calls = new Set<Call>();
  readonly #stop = new AbortController();
  readonly #sweeper: NodeJS.Timeout;

  constructor({ maxInFlightBytes, stallTimeout }: ServerSettings) {
    this.#limit = maxInFlightBytes;
    this.stopping = this.#stop.signal;
    setMaxListeners(0, this.stopping);
    this.#sweeper = setInterval(() => this.#endStalled(stallTimeout), Math.min(1000, stallTimeout)).unref();
  }

  /** `share` is the part of the limit up to which the call may go. */
  open(response: Response, share: number): Call {
    const call = new Call(this, response, share);
    this.#calls.add(call);
    const close = (): void => {
      this.#calls.delete(call);
      call.close();
    };
    response.once("close", close);
    // An HTTP/1.1 response that waits behind another has no socket yet, and is not told if that closes.
    if (!response.socket && response instanceof ServerResponse) {
      const { socket } = response.req;
      const abandon = (): void => void response.emit("close");
      socket.setMaxListeners(0).once("close", abandon);
      response.once("socket", () => socket.off("close", abandon));
    }
    return call;
  }

  /** Whether `bytes` more fit. A call that is alone, with `own` bytes, always does. */
  hasRoom(bytes: number, own: number, share: number): boolean {
    const fits = (): boolean => this.held === own || this.held + bytes <= this.#limit * share;
    if (!fits()) this.#endStalled(YIELD_AFTER_MS, fits);
    return fits();
  }

  /** Refuses new work, and waits for the calls under way. */
  async drain(graceMs: number): Promise<void> {
    this.#stop.abort();
    for (const end = performance.now() + graceMs; this.#calls.size > 0 && performance.now() < end; )
      await setTimeout(10);
    clearInterval(this.#sweeper);
  }

  #endStalled(ms: number, enough = (): boolean => false): void {
    const before = performance.now() - ms;
    for (const call of this.#calls) if (call.waitingSince < before && !enough()) call.destroy();
  }
}

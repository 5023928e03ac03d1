import { Code, ConnectError } from "@connectrpc/connect";
import type { Response } from "../../http/http-types.js";
import type { MemoryPool } from "./memory-pool.js";

/** A caller that moves less than this has made no progress. It is also the most that a small call holds. */
export const STEP_BYTES = 2 ** 16;
/** Small calls may go past the limit by a quarter, so that bulk work cannot shut them out. */
const SMALL_SHARE = 1.25;

/** One request with its answer, as far as limits go. */
export class CallBudget {
  /** Since when the server has been waiting for the caller to send the rest of a message, or to read. */
  readonly waits = { read: Infinity, write: Infinity };

  readonly #pool: MemoryPool;
  readonly #response: Response;
  readonly #share: number;
  #held = 0;
  #closed = false;

  constructor(pool: MemoryPool, response: Response, share: number) {
    this.#pool = pool;
    this.#response = response;
    this.#share = share;
  }

  get waitingSince(): number {
    return Math.min(this.waits.read, this.waits.write);
  }

  /** Its whole answer is sent. Over HTTP/2 it stays open all the same, until the caller ends its side. */
  get isAnswered(): boolean {
    return "stream" in this.#response && this.#response.stream.sentTrailers !== undefined;
  }

  hasRoom(bytes: number): boolean {
    const share = this.#held + bytes <= STEP_BYTES ? SMALL_SHARE : this.#share;
    return this.#pool.fits(bytes, this.#held, share);
  }

  /** Throws if there is no room. */
  hold(bytes: number): void {
    if (!this.hasRoom(bytes) || this.#closed)
      throw new ConnectError(
        "the server has too much work in flight (--max-in-flight-bytes); try again",
        Code.Unavailable,
      );
    this.#held += bytes;
    this.#pool.held += bytes;
  }

  release(bytes: number): void {
    if (this.#closed) return;
    this.#held -= bytes;
    this.#pool.held -= bytes;
  }

  /** Passes an answer on in steps, so that a slow reader can be told from one that has stopped. */
  async *paced(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += STEP_BYTES * 4) {
        this.waits.write = performance.now();
        yield chunk.subarray(at, at + STEP_BYTES * 4);
      }
      this.waits.write = Infinity;
    }
    this.waits.write = performance.now();
  }

  /** Breaks the call off. To reset a stream from within an event of its session can corrupt Node's memory. */
  destroy(cause = new Error("the caller has stalled, or its room is needed")): void {
    this.close();
    setImmediate(() => this.#response.destroy(cause));
  }

  close(): void {
    this.release(this.#held);
    this.#closed = true;
    this.#pool.calls.delete(this);
  }
}

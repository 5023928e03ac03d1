import type { CallOptions } from "@connectrpc/connect";
import { createWritableIterable } from "@connectrpc/connect/protocol";

/** Requests this close together belong to one burst. */
const GAP_MS = 20;

interface Stream<Request, Response> {
  readonly requests: ReturnType<typeof createWritableIterable<Request>>;
  readonly waiting: ((response: Response | undefined) => void)[];
  readonly end: () => void;
}

/**
 * Carries small requests that come hard on each other's heels over one stream, since opening a call costs
 * more than such a request. The stream closes when they stop, so it keeps no process alive.
 */
export class Burst<Request, Response> {
  readonly #open: (requests: AsyncIterable<Request>, options: CallOptions) => AsyncIterable<Response>;
  #stream: Stream<Request, Response> | undefined;
  #idle: ReturnType<typeof setTimeout> | undefined;
  #answeredAt = -Infinity;

  constructor(open: (requests: AsyncIterable<Request>, options: CallOptions) => AsyncIterable<Response>) {
    this.#open = open;
  }

  /** `unary` makes the same request as a call of its own: at the start of a burst, and if the stream fails. */
  async send(request: Request, unary: () => Promise<Response>, options: CallOptions): Promise<Response> {
    const inBurst = this.#stream || performance.now() - this.#answeredAt < GAP_MS;
    let response = inBurst ? await this.#overStream(request, options) : undefined;
    options.signal?.throwIfAborted();
    response ??= await unary();
    this.#answeredAt = performance.now();
    return response;
  }

  async #overStream(request: Request, { timeoutMs, signal }: CallOptions): Promise<Response | undefined> {
    clearTimeout(this.#idle);
    this.#stream ??= this.#start();
    const { requests, waiting, end } = this.#stream;
    const stalled = timeoutMs && timeoutMs < 2 ** 31 ? setTimeout(end, timeoutMs) : undefined;
    const answered = new Promise<Response | undefined>((resolve) => waiting.push(resolve));
    requests.write(request).catch(end);
    signal?.addEventListener("abort", end);
    const response = await answered;
    signal?.removeEventListener("abort", end);
    clearTimeout(stalled);
    if (response && waiting.length === 0) {
      clearTimeout(this.#idle);
      this.#idle = setTimeout(() => {
        this.#stream = undefined;
        requests.close();
      }, GAP_MS);
    }
    return response;
  }

  #start(): Stream<Request, Response> {
    const controller = new AbortController();
    const stream: Stream<Request, Response> = {
      requests: createWritableIterable<Request>(),
      waiting: [],
      end: () => {
        if (this.#stream === stream) this.#stream = undefined;
        if (stream.waiting.length > 0) this.#answeredAt = -Infinity;
        controller.abort();
        for (const resolve of stream.waiting.splice(0)) resolve(undefined);
      },
    };
    const read = async (): Promise<void> => {
      for await (const response of this.#open(stream.requests, { signal: controller.signal }))
        stream.waiting.shift()?.(response);
    };
    read().then(stream.end, stream.end);
    return stream;
  }
}

import http2 from "node:http2";

/** After this long with nothing heard, a connection is pinged if it has calls, and else given up. */
const SILENCE_MS = 20_000;
/** How often that is checked, and so how long a ping may take. */
const CHECK_MS = 15_000;

/**
 * One HTTP/2 connection, which keeps the process alive only while it has calls. It stands in for connect-node's
 * session manager, which stops listening for a session's errors while they can still come.
 *
 * Nothing here resets a stream before the next turn. A caller's code often runs within an event of the session, and a
 * reset from there can make Node free the stream that it is reading, which corrupts the process's memory.
 */
export class Http2Connection {
  readonly #session: http2.ClientHttp2Session;
  readonly #connected: Promise<unknown>;
  #calls = 0;
  #heardAt = Date.now();
  #pinging = false;
  #ending = false;

  constructor(origin: string, options: http2.SecureClientSessionOptions, onClose: () => void) {
    this.#session = http2.connect(origin, options);
    const timer = setInterval(() => this.#check(), CHECK_MS).unref();
    // If the first call is cancelled before it starts, nothing else would let the process exit.
    this.#session.once("connect", () => this.#session.unref());
    this.#connected = new Promise((resolve, reject) => {
      // The listener for errors stays for good. Once connected, each call learns of them through its stream.
      this.#session.on("connect", resolve).on("error", reject);
      this.#session.on("close", () => {
        reject(new Error("the connection was closed"));
        clearInterval(timer);
        onClose();
      });
    });
  }

  /** Not after a GOAWAY, nor after a pause in which it may have been lost unseen. */
  get takesCalls(): boolean {
    const isOpen = !this.#ending && !this.#session.closed && !this.#session.destroyed;
    return isOpen && (this.#calls > 0 || !this.#isSilent());
  }

  async request(headers: http2.OutgoingHttpHeaders, signal: AbortSignal): Promise<http2.ClientHttp2Stream> {
    await this.#connected;
    signal.throwIfAborted();
    const reset = new AbortController();
    const stream = this.#session.request(headers, { endStream: false, signal: reset.signal });
    signal.addEventListener("abort", () => setImmediate(() => reset.abort(signal.reason)), { once: true });
    if (this.#calls++ === 0) this.#session.ref();
    let answered = false;
    stream.on("error", () => undefined);
    stream.once("response", () => {
      answered = true;
      this.noteHeard();
    });
    stream.once("close", () => {
      if (--this.#calls === 0) this.#session.unref();
      // Some resets are no error to Node, and the caller would wait for the answer for ever.
      if (!answered) stream.emit("error", new Error("the call was closed with no answer"));
    });
    return stream;
  }

  noteHeard(): void {
    this.#heardAt = Date.now();
  }

  /** Fails the calls under way. */
  destroy(reason: string): void {
    this.#ending = true;
    setImmediate(() => this.#session.destroy(new Error(reason), http2.constants.NGHTTP2_CANCEL));
  }

  #isSilent(): boolean {
    return Date.now() - this.#heardAt > SILENCE_MS;
  }

  #check(): void {
    if (this.#session.destroyed || !this.#isSilent()) return;
    if (this.#session.connecting || this.#pinging) {
      this.destroy("the connection timed out");
    } else if (this.#calls === 0) {
      this.#session.destroy();
    } else {
      this.#pinging = true;
      this.#session.ping(() => {
        this.#pinging = false;
        this.noteHeard();
      });
    }
  }
}

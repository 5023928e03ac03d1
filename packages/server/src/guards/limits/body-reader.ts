import { Code, ConnectError } from "@connectrpc/connect";
import type { Request } from "../../http/http-types.js";
import { type CallBudget, STEP_BYTES } from "./call-budget.js";

/** Reads a request's body in pieces of a wanted size, and notes how long the caller keeps it waiting. */
export class BodyReader {
  readonly #request: Request;
  readonly #call: CallBudget;
  #rest: Buffer = Buffer.alloc(0);
  #wake: (() => void) | undefined;
  #broken = false;

  constructor(request: Request, call: CallBudget) {
    this.#request = request;
    this.#call = call;
    request.on("readable", this.wake).on("end", this.wake).on("error", this.wake).once("close", this.wake);
    request.once("aborted", () => {
      this.#broken = true;
    });
  }

  /** Has a waiting read look again. */
  readonly wake = (): void => this.#wake?.();

  /** Whether more bytes come. It waits for them as long as it takes, and calls `check` after each `wake`. */
  async hasMore(check?: () => void): Promise<boolean> {
    const request = this.#request;
    while (this.#rest.length === 0) {
      const chunk: Buffer | null = request.read();
      if (chunk) this.#rest = chunk;
      else if (this.#broken || (request.destroyed && !request.readableEnded))
        throw new ConnectError("the caller has gone", Code.Canceled);
      else if (request.readableEnded) return false;
      else {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
        check?.();
      }
    }
    return true;
  }

  /** Up to `length` bytes; fewer only at the end. They are held against the limit as they come. */
  async read(length: number): Promise<Buffer> {
    const { waits } = this.#call;
    const parts: Buffer[] = [];
    waits.read = performance.now();
    try {
      for (let size = 0, step = STEP_BYTES; size < length && (await this.hasMore()); ) {
        const part = this.#rest.subarray(0, length - size);
        this.#rest = this.#rest.subarray(part.length);
        size += part.length;
        if (size >= step) {
          step = size + STEP_BYTES;
          waits.read = performance.now();
        }
        this.#call.hold(part.length);
        parts.push(part);
      }
    } finally {
      waits.read = Infinity;
    }
    return parts.length === 1 ? (parts[0] as Buffer) : Buffer.concat(parts);
  }

  /** Lets the caller finish sending what nobody will read. */
  discard(): void {
    this.#request.off("readable", this.wake).resume();
  }
}

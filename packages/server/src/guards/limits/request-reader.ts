import { createGunzip } from "node:zlib";
import type { DescMethod } from "@bufbuild/protobuf";
import { Code, ConnectError } from "@connectrpc/connect";
import { invalidArgument, limitExceeded, refusal } from "@idem/api";
import type { Right } from "@idem/service";
import type { Request } from "../../http/http-types.js";
import type { ServerSettings } from "../../settings/settings.js";
import { BodyReader } from "./body-reader.js";
import type { CallBudget } from "./call-budget.js";
import { countInJson, countInProtobuf } from "./count-values.js";
import { sealRequest } from "./seal-request.js";

/** About what a value takes, beside its text, on its way to an ID. */
const VALUE_BYTES = 200;
/** The handlers count values exactly. This leaves room for the fields of records. */
const FIELDS_A_VALUE = 8;
const HEADER_BYTES = 5;
/** The RPCs that are open to all are health checks, whose requests hold only the name of a service. */
const OPEN_MESSAGE_BYTES = 1024;

export function stoppingError(): ConnectError {
  return new ConnectError("the server is stopping", Code.Unavailable);
}

/**
 * Takes in the messages of one RPC. Connect would read, unpack and decode each before any interceptor could
 * refuse it. Here rights and limits come first, and Connect gets only whole, plain messages that have passed.
 */
export class RequestReader {
  readonly body: BodyReader;
  readonly #call: CallBudget;
  readonly #method: DescMethod;
  readonly #settings: ServerSettings;
  readonly #isOpen: boolean;
  readonly #limit: number;
  readonly #contentType: string;
  readonly #gzip: boolean;
  /** What each message that is not answered yet holds. */
  readonly #unanswered: number[] = [];
  #onAnswer: (() => void) | undefined;

  constructor(
    request: Request,
    call: CallBudget,
    method: DescMethod,
    right: Right,
    settings: ServerSettings,
  ) {
    this.body = new BodyReader(request, call);
    this.#call = call;
    this.#method = method;
    this.#settings = settings;
    this.#isOpen = right === "open";
    this.#limit = this.#isOpen ? OPEN_MESSAGE_BYTES : settings.maxMessageBytes;
    const { headers } = request;
    this.#contentType = headers["content-type"] ?? "";
    this.#gzip = headers["content-encoding"] === "gzip";
  }

  /** `admit` throws if the call may not go on. It is asked before each message of a stream, and when woken. */
  async *messages(admit: () => void): AsyncGenerator<Uint8Array, void> {
    const limit = this.#limit;
    const tooLarge = (): ConnectError => this.#tooLarge("the request's bytes are");
    admit();
    if (!/^application\/(grpc|connect\+)/i.test(this.#contentType)) {
      const bytes = await this.body.read(limit + 1);
      if (bytes.length > limit) throw tooLarge();
      return yield* await this.#accept(bytes, this.#gzip);
    }
    const kind = this.#method.methodKind;
    const streams = kind === "bidi_streaming" || kind === "client_streaming";
    for (;;) {
      // A client stream may hold locks between its messages, so there a pause counts as a stall.
      if (kind === "client_streaming") this.#call.waits.read = performance.now();
      const more = !streams || (await this.body.hasMore(admit));
      this.#call.waits.read = Infinity;
      if (!more) return;
      if (streams) admit();
      const header = await this.body.read(HEADER_BYTES);
      this.#call.release(header.length);
      if (header.length === 0) return;
      const length = header.length < HEADER_BYTES ? -1 : header.readUInt32BE(1);
      if (length > limit) throw tooLarge();
      // A stream that is ahead of its answers waits for them, and is not refused.
      while (kind === "bidi_streaming" && this.#unanswered.length > 0 && !this.#call.hasRoom(length * 8))
        await this.#nextAnswer();
      const sent = await this.body.read(length);
      if (sent.length !== length) throw invalidArgument("the request ends in the middle of a message");
      const parts = await this.#accept(sent, Boolean((header[0] as number) & 1));
      const plain = Buffer.alloc(HEADER_BYTES);
      plain.writeUInt32BE(
        parts.reduce((size, part) => size + part.length, 0),
        1,
      );
      yield* [plain, ...parts];
      if (kind === "client_streaming") this.answered();
    }
  }

  /** The oldest message is done with. */
  answered(): void {
    this.#call.release(this.#unanswered.shift() ?? 0);
    this.#onAnswer?.();
  }

  #tooLarge(what: string): ConnectError {
    if (!this.#isOpen) return limitExceeded(what, this.#limit, "--max-message-bytes");
    return refusal(Code.ResourceExhausted, `${what} over the limit of ${this.#limit} for a health check`);
  }

  #nextAnswer(): Promise<void> {
    return new Promise((resolve) => {
      this.#onAnswer = resolve;
    });
  }

  /** Gives the message for Connect, in parts. */
  async #accept(sent: Buffer, gzip: boolean): Promise<Uint8Array[]> {
    const bytes = gzip ? await this.#inflate(sent) : sent;
    const { maxBatchValues } = this.#settings;
    const most = maxBatchValues * FIELDS_A_VALUE + 100;
    const isJson = /json/i.test(this.#contentType);
    const count = isJson ? countInJson(bytes, most) : countInProtobuf(bytes, this.#method.input, most);
    if (count > most) throw limitExceeded("the request's values are", maxBatchValues, "--max-batch-values");
    const parts = isJson ? [bytes] : sealRequest(bytes, this.#method.input);
    this.#call.hold(count * VALUE_BYTES);
    this.#unanswered.push(bytes.length + count * VALUE_BYTES);
    return parts;
  }

  async #inflate(packed: Buffer): Promise<Buffer> {
    const parts: Buffer[] = [];
    let size = 0;
    try {
      for await (const part of createGunzip({ chunkSize: Math.min(2 ** 18, 1024 + packed.length * 8) }).end(
        packed,
      )) {
        size += part.length;
        if (size > this.#limit) throw this.#tooLarge("the request's bytes, uncompressed, are");
        this.#call.hold(part.length);
        parts.push(part);
      }
    } catch (error) {
      if (packed.length > 0)
        throw error instanceof ConnectError ? error : invalidArgument("the request is not valid gzip");
    }
    this.#call.release(packed.length);
    return Buffer.concat(parts);
  }
}

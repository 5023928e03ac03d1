import { create, type DescMethod, type Message } from "@bufbuild/protobuf";
import type { ConnectError } from "@connectrpc/connect";
import { fromEnum, refusal } from "@idem/api";
import { Kind } from "@idem/api/proto";
import { Pinned, type Right } from "@idem/service";
import type { Request } from "../../http/http-types.js";
import type { ServerSettings } from "../../settings/settings.js";
import type { Guards } from "../guards.js";
import { type Rule, ruleOf } from "./rpc-rules.js";
import { Visit } from "./visit.js";

/** Applies an RPC's rule to its requests and answers. */
export class RpcVisit extends Visit {
  readonly #method: DescMethod;
  readonly #right: Right;
  readonly #rule: Rule;
  readonly #settings: ServerSettings;
  /** Both are kept only for a rule that notes something of them, since they may be large. */
  #noted: { request: Message; response?: Message } | undefined;
  #kind: string | undefined;
  #isFirst = true;
  #isRecorded = false;

  constructor(request: Request, method: DescMethod, right: Right, guards: Guards) {
    super(request, right, guards);
    this.#method = method;
    this.#right = right;
    this.#rule = ruleOf(method);
    this.#settings = guards.settings;
  }

  /** Throws unless the caller may make this request. */
  check(request: Message): Promise<void> {
    const isFirst = this.#isFirst;
    this.#isFirst = false;
    if (isFirst && this.#rule.note) this.#noted = { request };
    if (isFirst && "kind" in request) this.#kind = fromEnum(Kind, request.kind as number);
    return this.require(this.#rule.needs(request, this.#right, isFirst, this.#settings));
  }

  async *checkEach(requests: AsyncIterable<Message>): AsyncGenerator<Message, void> {
    for await (const request of requests) {
      await this.check(request);
      yield request;
    }
    // Such a handler runs even so, as it would on an empty request.
    if (this.#isFirst && this.#method.methodKind === "client_streaming")
      await this.check(create(this.#method.input));
  }

  /** The answer as the caller may see it. */
  show(response: Message): Message {
    if (this.#noted) this.#noted.response = response;
    return this.#rule.show ? { ...response, ...this.#rule.show(response, this.caller) } : response;
  }

  /** The error as the caller may see it. */
  showError(error: ConnectError): ConnectError {
    if (!(error.cause instanceof Pinned)) return error;
    const { name, contexts = [] } = error.cause.register;
    const { caller } = this;
    const seesBoth =
      caller.may("read", "register", name) &&
      contexts.every((context) => caller.may("read", "context", context));
    return seesBoth ? error : refusal(error.code, error.cause.discreetMessage);
  }

  /** Only the first call counts. */
  end(code: number): void {
    if (this.#isRecorded) return;
    this.#isRecorded = true;
    const noted = this.#noted;
    this.record(this.#method.name, code, () => ({
      kind: this.#kind,
      ...(noted && this.#rule.note?.(noted.request, noted.response)),
    }));
  }
}

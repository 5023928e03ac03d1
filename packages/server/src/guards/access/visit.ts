import { Code } from "@connectrpc/connect";
import { refusal, toSnakeCase } from "@idem/api";
import { type Right, rights } from "@idem/service";
import type { Request } from "../../http/http-types.js";
import type { Guards } from "../guards.js";
import { anonymous, type Caller } from "./caller.js";
import { callerOf } from "./callers.js";
import { denial, findUnmet, isGranted, type Need } from "./needs.js";

/** The most names of registers, and of contexts, in a line of the log. */
const MOST_NAMES = 100;

/** One RPC or HTTP request, as far as access goes: its caller, what it has needed so far, and its line in the record. */
export class Visit {
  /** As it was last seen. */
  caller: Caller;

  readonly #request: Request;
  readonly #right: Right;
  readonly #guards: Guards;
  readonly #address: string | undefined;
  readonly #needs = new Map<string, Need>();
  #unmet: Need | undefined;

  constructor(request: Request, right: Right, guards: Guards) {
    this.#request = request;
    this.#right = right;
    this.#guards = guards;
    this.#address = request.socket.remoteAddress;
    this.caller = callerOf(guards.callers, request);
  }

  get isAnonymous(): boolean {
    return this.caller === anonymous;
  }

  /** Throws for what can be refused without a look at the request's body. */
  admit(): void {
    if (this.#right === "open") return;
    this.caller = this.#guards.callers.identify(this.#request);
    const { onlyRight } = this.caller;
    if (onlyRight && rights.indexOf(onlyRight) < rights.indexOf(this.#right))
      throw refusal(
        Code.PermissionDenied,
        `this needs the right "${this.#right}", and the token has "${onlyRight}"`,
      );
  }

  /** Throws unless the caller meets the needs. */
  async require(needs: readonly Need[]): Promise<void> {
    for (const need of needs) this.#needs.set(`${need.right} ${need.on} ${need.name}`, need);
    const { caller } = this;
    if (needs.every((need) => isGranted(caller, need))) return;
    const unmet = await findUnmet(caller, needs, this.#guards.storage);
    if (!unmet) return;
    this.#unmet = unmet;
    throw denial(caller, unmet);
  }

  /** Throws unless the caller, as it is now, meets all that was needed so far. */
  async review(): Promise<void> {
    this.admit();
    await this.require([...this.#needs.values()]);
  }

  /** Counts the call, and logs it if it is an act or was refused. Messages may quote values, so only `code` is told. */
  record(action: string, code: number, facts?: () => object): void {
    const { log, telemetry } = this.#guards;
    const outcome = toSnakeCase(Code[code] ?? "Ok").toLowerCase();
    const caller = this.caller.name;
    telemetry.call(caller, outcome);
    const isRefusal = code === Code.Unauthenticated || code === Code.PermissionDenied;
    const changesContext =
      this.#right === "write" && this.#namesOf("register").length === 0 && this.#needs.size > 0;
    if (!isRefusal && this.#right !== "admin" && !changesContext) return;
    const unmet = this.#unmet;
    const line = {
      action,
      caller,
      address: this.#address,
      outcome,
      registers: this.#namesOf("register"),
      contexts: this.#namesOf("context"),
      ...facts?.(),
      ...(isRefusal && {
        needed: unmet ? { right: unmet.right, [unmet.on]: loggable(unmet.name) } : { right: this.#right },
      }),
    };
    log[isRefusal ? "warn" : "info"](line, "audit");
  }

  #namesOf(on: Need["on"]): string[] {
    const needs = [...this.#needs.values()].filter((need) => need.on === on);
    return needs.slice(0, MOST_NAMES).map(({ name }) => loggable(name));
  }
}

/** What is no name may be a value in the wrong field. */
function loggable(name: string): string {
  return /^([a-z0-9][a-z0-9._-]{0,63}|\*)$/.test(name) ? name : "(invalid)";
}

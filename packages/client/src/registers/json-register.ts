import type { RegisterCache } from "@idem/core";
import type { Codec } from "../batches/codec.js";
import type { Caller } from "../calls/caller.js";
import { type CallOptions, readCallOptions } from "../calls/scope.js";
import { type IdInput, toId } from "../errors/arguments.js";
import { IdemError } from "../errors/idem-error.js";
import { type Entry, type Register, RemoteRegister } from "./register.js";
import type { JsonRpcs, Page } from "./register-rpcs.js";

type QueryOptions = CallOptions & { readonly afterId?: IdInput };

export interface JsonRegister<Value> extends Register<Value> {
  /** The documents that contain `pattern`, as PostgreSQL's `@>` has it, in order of ID, from after `afterId`. */
  query(pattern: Partial<Value>, options?: QueryOptions): AsyncGenerator<Entry<Value>, void>;
}

export class RemoteJsonRegister<Value> extends RemoteRegister<Value> implements JsonRegister<Value> {
  readonly #rpcs: JsonRpcs;
  readonly #caller: Caller;

  constructor(rpcs: JsonRpcs, codec: Codec<Value>, caller: Caller, cache: RegisterCache) {
    super(rpcs, codec, caller, cache);
    this.#rpcs = rpcs;
    this.#caller = caller;
  }

  query(pattern: Partial<Value>, options?: QueryOptions): AsyncGenerator<Entry<Value>, void> {
    return this.entries(options, (signal) => {
      const { afterId = 0n } = readCallOptions(options, { afterId: "any" });
      return this.#pages(pattern as Value, toId(afterId), signal);
    });
  }

  async *#pages(pattern: Value, after: bigint, signal: AbortSignal): AsyncGenerator<Page, void> {
    const contains = this.encode(pattern);
    if (typeof contains !== "string") throw new IdemError("invalid_argument", `pattern: ${contains.message}`);
    const observe = this.values.observer();
    let afterId = after;
    do {
      const page = await this.#caller.unary(
        (options) => this.#rpcs.query(contains, afterId, options),
        signal,
      );
      observe(page.identity);
      afterId = page.nextAfterId;
      yield page;
    } while (afterId !== 0n);
  }
}

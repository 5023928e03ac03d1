import { Coalescer, mapInOrder, type RegisterCache } from "@idem/core";
import { concatenate, DEPTH, halveToFit } from "../batches/sizes.js";
import type { Caller } from "../calls/caller.js";
import type { Page, RegisterRpcs } from "./register-rpcs.js";
import { sameIdentity } from "./same-identity.js";

const BATCH_IDS = 5000;

/** Gets the texts of IDs from one register. An ID with no value gives "". */
export class ValueFetcher {
  readonly #rpcs: RegisterRpcs;
  readonly #caller: Caller;
  readonly #cache: RegisterCache;
  readonly #singles = new Coalescer<bigint, string>({
    concurrency: 2,
    maxWeight: BATCH_IDS,
    weigh: () => 1,
    run: (ids, signal) => this.many(ids, signal),
  });

  constructor(rpcs: RegisterRpcs, caller: Caller, cache: RegisterCache) {
    this.#rpcs = rpcs;
    this.#caller = caller;
    this.#cache = cache;
  }

  one(id: bigint, signal: AbortSignal): Promise<string> {
    return this.#singles.submit(id, signal);
  }

  many(ids: readonly bigint[], signal: AbortSignal): Promise<string[]> {
    const observe = this.observer();
    const request = async (part: bigint[]): Promise<string[]> => {
      const { values, identity } = await this.#caller.unary((call) => this.#rpcs.resolve(part, call), signal);
      observe(identity);
      return values;
    };
    const parts = Array.from({ length: Math.ceil(ids.length / BATCH_IDS) }, (_, i) =>
      ids.slice(i * BATCH_IDS, (i + 1) * BATCH_IDS),
    );
    return concatenate(mapInOrder(parts, DEPTH, (part) => halveToFit(part, request)));
  }

  /** After a break it goes on from the last ID, in a new snapshot, so that no row is lost or repeated. */
  async *export(afterId: bigint, signal: AbortSignal): AsyncGenerator<Page, void> {
    const observe = this.observer();
    let last = afterId;
    for await (const page of this.#caller.stream((options) => this.#rpcs.export(last, options), signal)) {
      observe(page.identity);
      last = page.ids.at(-1) ?? last;
      yield page;
    }
  }

  /** Takes the identity of each answer of one call. */
  observer(): (identity: string) => void {
    const check = sameIdentity();
    return (identity) => {
      this.#cache.observe(identity);
      check(identity);
    };
  }
}

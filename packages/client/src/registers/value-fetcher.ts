import { Coalescer, mapInOrder, type RegisterCache } from "@idem/core";
import { type Caller, isTooLarge } from "../calls/caller.js";
import { IdemError } from "../idem-error.js";
import { DEPTH } from "./id-fetcher.js";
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

  async many(ids: readonly bigint[], signal: AbortSignal): Promise<string[]> {
    const observe = this.observer();
    const request = async (part: bigint[]): Promise<string[]> => {
      try {
        const { values, identity } = await this.#caller.unary(
          (options) => this.#rpcs.resolve(part, options),
          signal,
        );
        observe(identity);
        return values;
      } catch (error) {
        if (!isTooLarge(error) || part.length === 1) throw error;
        const half = part.length >> 1;
        return [...(await request(part.slice(0, half))), ...(await request(part.slice(half)))];
      }
    };
    const parts = Array.from({ length: Math.ceil(ids.length / BATCH_IDS) }, (_, i) =>
      ids.slice(i * BATCH_IDS, (i + 1) * BATCH_IDS),
    );
    const texts: string[] = [];
    for await (const part of mapInOrder(parts, DEPTH, request)) texts.push(...part);
    return texts;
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

export function toId(id: bigint | number): bigint {
  if (typeof id === "bigint" ? BigInt.asIntN(64, id) === id : Number.isSafeInteger(id)) return BigInt(id);
  throw new IdemError(
    "invalid_argument",
    `an ID is a bigint of 64 bits or a safe integer, and the ${typeof id} ${String(id)} is not`,
  );
}

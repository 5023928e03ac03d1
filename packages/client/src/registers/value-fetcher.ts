import type { CallOptions } from "@connectrpc/connect";
import { Batch, Coalescer, joinBatches, mapInOrder, type RegisterCache, splitBatch } from "@idem/core";
import { concatenate, DEPTH, halveToFit } from "../batches/sizes.js";
import type { Caller } from "../calls/caller.js";
import { IdemError } from "../errors/idem-error.js";
import type { ExportPage, ExportRange, RegisterRpcs } from "./register-rpcs.js";
import { sameIdentity } from "./same-identity.js";

const BATCH_IDS = 5000;
/** So many IDs are sorted together. */
const WINDOW = 2 ** 20;

/** Gets the texts of IDs from one register. An ID with no value gives "". */
export class ValueFetcher {
  readonly #rpcs: RegisterRpcs;
  readonly #caller: Caller;
  readonly #cache: RegisterCache;
  readonly #singles = new Coalescer<bigint, string>({
    concurrency: 2,
    maxWeight: BATCH_IDS,
    weigh: () => 1,
    run: async (ids, signal) =>
      (await concatenate(this.many(BigInt64Array.from(ids), signal))).flatMap((part) => part.texts()),
  });

  constructor(rpcs: RegisterRpcs, caller: Caller, cache: RegisterCache) {
    this.#rpcs = rpcs;
    this.#caller = caller;
    this.#cache = cache;
  }

  one(id: bigint, signal: AbortSignal): Promise<string> {
    return this.#singles.submit(id, signal);
  }

  /** The values, a few runs of them at a time. `gone` gets the IDs that were erased. */
  async *many(ids: BigInt64Array, signal: AbortSignal, gone?: Set<bigint>): AsyncGenerator<Batch[], void> {
    const observe = this.observer();
    const request = async (part: Batch): Promise<Batch[]> => {
      const { batch, identity, erased } = await this.#caller.unary(
        (call) => this.#rpcs.resolve(part, call),
        signal,
      );
      observe(identity);
      for (const i of erased) gone?.add(part.ids[i] as bigint);
      if (batch.length === part.length) return [batch];
      throw new IdemError("internal", `the server answered ${part.length} IDs with ${batch.length} values`);
    };
    const ask = (asked: Batch): Promise<Batch[]> =>
      concatenate(mapInOrder(splitBatch(asked, BATCH_IDS), DEPTH, (part) => halveToFit(part, request)));
    for (const window of splitBatch(Batch.ofIds(ids), WINDOW)) {
      if (window.length <= BATCH_IDS) yield await ask(window);
      else {
        const { sorted, ranks } = sortIds(window);
        yield [joinBatches(await ask(sorted)).pick(ranks)];
      }
    }
  }

  /** After a break it goes on where it was. A follower that has had an answer does so after any outage, however long. */
  async *export(range: ExportRange, signal: AbortSignal): AsyncGenerator<ExportPage, void> {
    const observe = this.observer();
    const { follow } = range;
    let { afterId, cursor } = range;
    let left = Number(range.limit) || Infinity;
    const open = (options: CallOptions): AsyncIterable<ExportPage> =>
      this.#rpcs.export({ afterId, cursor, follow, limit: left < Infinity ? BigInt(left) : 0n }, options);
    const tooOld = (): IdemError =>
      new IdemError("unimplemented", "the server is too old to be followed or mirrored");
    const wantsCursor = follow || cursor !== undefined;
    let isAnswered = false;
    for await (const page of this.#caller.stream(open, signal, () =>
      follow && isAnswered ? Infinity : undefined,
    )) {
      if (wantsCursor && !page.cursor) throw tooOld();
      observe(page.identity);
      isAnswered = true;
      afterId = page.batch.ids.at(-1) ?? afterId;
      cursor = page.cursor || undefined;
      // An older server knows of no limit.
      if (page.batch.length >= left) return yield { ...page, batch: page.batch.slice(0, left) };
      left -= page.batch.length;
      yield page;
    }
    if (follow || (wantsCursor && !isAnswered)) throw tooOld();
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

/**
 * Brings near IDs into one request, since the database keeps them together, and leaves out repeats. `ranks` has where
 * each ID went. The low half of an ID and its place fit one number, and numbers are sorted fast.
 */
function sortIds(ids: Batch): { sorted: Batch; ranks: Uint32Array } {
  const keys = new Float64Array(ids.length);
  for (let i = 0; i < ids.length; i++) keys[i] = (ids.idLow(i) >>> 0) * WINDOW + i;
  keys.sort();
  const sorted = Batch.ofIds(new BigInt64Array(ids.length));
  const ranks = new Uint32Array(ids.length);
  let last = -1;
  for (let i = 0; i < ids.length; i++) {
    const place = (keys[i] as number) & (WINDOW - 1);
    if (last < 0 || sorted.compareIds(last, ids, place) !== 0) sorted.copyId(++last, ids, place);
    ranks[place] = last;
  }
  return { sorted: sorted.slice(0, last + 1), ranks };
}

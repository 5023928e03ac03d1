import {
  type Batch,
  Coalescer,
  firstPlaces,
  type InvalidValue,
  type Lease,
  mapInOrder,
  REQUEST_WEIGHT,
  type RegisterCache,
  splitBatch,
  weigh,
} from "@idem/core";
import { trace } from "@opentelemetry/api";
import type { Encoded } from "../batches/codec.js";
import { fromEncoded, type Prepared } from "../batches/prepare.js";
import { concatenate, DEPTH, halveToFit } from "../batches/sizes.js";
import type { Caller } from "../calls/caller.js";
import { untilAborted } from "../calls/scope.js";
import { isTooLarge } from "../errors/failures.js";
import { fromRejectionMessage, IdemError, type Rejection, rejected } from "../errors/idem-error.js";
import type { IdOptions, RegisterRpcs } from "./register-rpcs.js";
import { sameIdentity } from "./same-identity.js";

type Method = "register" | "registerGathered" | "lookup";

/** What comes with the IDs of a batch. */
export interface Answer {
  /** In order of index. */
  readonly rejections: Rejection[];
  /** If it was asked for: a place of each value that was created. */
  readonly created: number[];
  readonly identity: string;
  readonly generation?: string;
}

/** Gets IDs by one RPC of one register: from the cache where it can, and in requests of a good size. */
export class IdFetcher {
  readonly #rpcs: RegisterRpcs;
  readonly #method: "register" | "lookup";
  readonly #caller: Caller;
  readonly #cache: RegisterCache;
  readonly #lease: Lease;
  readonly #singles: Coalescer<string, bigint | Rejection>;

  constructor(
    rpcs: RegisterRpcs,
    method: "register" | "lookup",
    caller: Caller,
    cache: RegisterCache,
    lease: Lease,
  ) {
    this.#lease = lease;
    this.#rpcs = rpcs;
    this.#method = method;
    this.#caller = caller;
    this.#cache = cache;
    this.#singles = new Coalescer({
      concurrency: 2,
      maxWeight: REQUEST_WEIGHT,
      weigh: (text) => weigh(1, text.length),
      run: async (texts, signal) => {
        // A stream has one trace for all its requests.
        const gathered =
          method === "register" && texts.length > 1 && !trace.getActiveSpan() ? "registerGathered" : method;
        const values = fromEncoded(texts);
        const { rejections } = await this.many(values, 0, { skipInvalid: true }, signal, gathered);
        const results: (bigint | Rejection)[] = toBigints(values.batch.ids);
        for (const rejection of rejections) results[rejection.index] = { ...rejection, index: 0 };
        return results;
      },
    });
  }

  /** The ID that the cache has, or 0. */
  cached(value: Encoded): bigint {
    return typeof value === "string" && this.#lease.holds() ? this.#cache.get(value) : 0n;
  }

  /** Shares a request with whatever other single values are waiting. */
  async one(value: Encoded, signal?: AbortSignal): Promise<bigint> {
    const result =
      typeof value === "string" ? await this.#singles.submit(value, signal) : rejectionAt(0, value);
    if (typeof result === "bigint") return result;
    throw new IdemError("invalid_argument", result.message, { rejection: result });
  }

  /** Gives the batch its IDs. `offset` is its place in the caller's input, which is what rejections count from. */
  async many(
    { batch, faults }: Prepared,
    offset: number,
    asked: IdOptions,
    signal: AbortSignal,
    method: Method = this.#method,
  ): Promise<Answer> {
    const local = faults.map(({ index, error }) => rejectionAt(offset + index, error));
    if (local[0] && !asked.skipInvalid) throw rejected(this.#rpcs.field, local[0]);

    let remote: Rejection[] = [];
    let created: number[] = [];
    // When the question was asked that the register has answered, if there was one.
    let askedAt: number | undefined;
    const fetch = async (missing: Batch, places: Uint32Array): Promise<Answer> => {
      const since = this.#lease.now();
      const send = async (part: Batch, start: number): Promise<Answer[]> => {
        const placeOf = (i: number): number => offset + (places[start + i] as number);
        return [await this.#request(method, part, placeOf, asked, signal)];
      };
      let sent = 0;
      const answers = mapInOrder(splitBatch(missing, REQUEST_WEIGHT + 1000), DEPTH, (part) => {
        const start = sent;
        sent += part.length;
        return halveToFit(part, send, start);
      });
      const joined = join(await concatenate(answers));
      remote = joined.rejections;
      created = created.concat(joined.created);
      // A request that was too large has not reached the register, and so says nothing of it.
      askedAt = joined.identity === "" ? undefined : since;
      return joined;
    };
    const { space } = this.#cache;
    let identity = await this.#cache.through(batch, fetch);
    // Not before the cache has seen the answer's identity.
    if (askedAt !== undefined) this.#lease.extend(askedAt);
    else if (batch.ids.some(Boolean)) {
      if (!this.#lease.holds())
        await this.#caller.unary(() => untilAborted(this.#lease.renew(), signal), signal);
      if (this.#cache.space !== space) identity = await this.#cache.through(batch, fetch);
    }
    // Of two requests that overlap, the later may have created a value that both have.
    const firsts = firstPlaces(
      batch.ids,
      created.map((place) => place - offset),
    );
    return {
      identity,
      created: firsts.map((place) => place + offset),
      rejections: [...local, ...remote].sort((a, b) => a.index - b.index),
    };
  }

  /** One RPC. A value that is too large even alone is a rejection. */
  async #request(
    method: Method,
    values: Batch,
    placeOf: (i: number) => number,
    asked: IdOptions,
    signal: AbortSignal,
  ): Promise<Answer> {
    const placed = (rejection: Rejection): Rejection => ({ ...rejection, index: placeOf(rejection.index) });
    try {
      const response = await this.#caller.unary(
        (options) => this.#rpcs[method](values, asked, options),
        signal,
      );
      if (response.batch.ids.length !== values.length) {
        throw new IdemError(
          "internal",
          `the server answered ${values.length} values with ${response.batch.ids.length} IDs`,
        );
      }
      values.ids.set(response.batch.ids);
      if (asked.reportCreated && !response.reportsCreated)
        throw new IdemError(
          "unimplemented",
          "the server has registered the values, but is too old to tell which were new",
        );
      const { identity, generation, created = [] } = response;
      return {
        identity,
        generation,
        created: created.map(placeOf),
        rejections: response.rejections.map(fromRejectionMessage).map(placed),
      };
    } catch (error) {
      if (error instanceof IdemError && error.rejection)
        throw rejected(this.#rpcs.field, placed(error.rejection));
      if (!isTooLarge(error) || values.length > 1) throw error;
      const rejection = placed({ index: 0, reason: "too_long", message: error.message });
      if (!asked.skipInvalid) throw rejected(this.#rpcs.field, rejection);
      return { rejections: [rejection], created: [], identity: "" };
    }
  }
}

/** A loop is several times faster than `Array.from`. */
export function toBigints(ids: BigInt64Array): bigint[] {
  const all = new Array<bigint>(ids.length);
  for (let i = 0; i < ids.length; i++) all[i] = ids[i] as bigint;
  return all;
}

function rejectionAt(index: number, { reason, message }: InvalidValue): Rejection {
  return { index, reason, message };
}

function join(answers: Answer[]): Answer {
  const identities = answers.map((answer) => answer.identity);
  identities.forEach(sameIdentity());
  return {
    rejections: answers.flatMap((answer) => answer.rejections),
    created: answers.flatMap((answer) => answer.created),
    identity: identities.find(Boolean) ?? "",
    // Differing generations are joined into a name that no server gives, so the next answer empties the cache.
    generation: [...new Set(answers.flatMap((answer) => answer.generation || []))].join(),
  };
}

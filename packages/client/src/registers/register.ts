import { mapInOrder, type RegisterCache } from "@idem/core";
import type { Caller } from "../calls/caller.js";
import { type CallOptions, inScope, iterateInScope } from "../calls/scope.js";
import { IdemError, type Rejection } from "../idem-error.js";
import { type Codec, type Encoded, tryEncode } from "./codec.js";
import { BATCH_WEIGHT, DEPTH, IdFetcher, leaseOn } from "./id-fetcher.js";
import type { Page, RegisterRpcs } from "./register-rpcs.js";
import { sameIdentity } from "./same-identity.js";
import { toBatches } from "./to-batches.js";
import { toId, ValueFetcher } from "./value-fetcher.js";

export interface BatchOptions extends CallOptions {
  /** With this, a bad value no longer fails the call: it is reported here, in order, and gets the ID `0n`. */
  readonly onInvalid?: (rejection: Rejection) => void;
}

export interface Entry<Value> {
  readonly id: bigint;
  readonly value: Value;
}

/** One ID space. Every method is safe to call again after a failure, and gives the same IDs. */
export interface Register<Value> {
  /** The value's ID, created if it is new. Concurrent calls share a request. */
  register(value: Value, options?: CallOptions): Promise<bigint>;
  /** The ID of each value, in order, however many there are. */
  registerMany(values: Iterable<Value>, options?: BatchOptions): Promise<bigint[]>;
  /** The same as a `Map` from value to ID. Values that `onInvalid` was told of are left out. */
  registerMap(values: Iterable<Value>, options?: BatchOptions): Promise<Map<Value, bigint>>;
  /** Registers values as they come, and yields their IDs in order. It reads only a few batches ahead. */
  stream(
    values: Iterable<Value> | AsyncIterable<Value>,
    options?: BatchOptions,
  ): AsyncGenerator<bigint, void>;
  /** `stream` for values that come in batches: one array of IDs for each, and no promise per value. */
  streamBatches(
    batches: Iterable<readonly Value[]> | AsyncIterable<readonly Value[]>,
    options?: BatchOptions,
  ): AsyncGenerator<bigint[], void>;
  /** The value's ID, if it has one. Creates nothing. */
  lookup(value: Value, options?: CallOptions): Promise<bigint | undefined>;
  lookupMany(values: Iterable<Value>, options?: BatchOptions): Promise<(bigint | undefined)[]>;
  /** `streamBatches` that creates nothing: an unknown value gets `0n`. */
  lookupBatches(
    batches: Iterable<readonly Value[]> | AsyncIterable<readonly Value[]>,
    options?: BatchOptions,
  ): AsyncGenerator<bigint[], void>;
  /** The value that has this ID, if there is one. */
  resolve(id: bigint | number, options?: CallOptions): Promise<Value | undefined>;
  resolveMany(ids: Iterable<bigint | number>, options?: CallOptions): Promise<(Value | undefined)[]>;
  /** Every entry, in order of ID. */
  export(options?: CallOptions & { readonly afterId?: bigint }): AsyncGenerator<Entry<Value>, void>;
}

export class RemoteRegister<Value> implements Register<Value> {
  protected readonly values: ValueFetcher;
  readonly #codec: Codec<Value>;
  readonly #registered: IdFetcher;
  readonly #found: IdFetcher;

  constructor(rpcs: RegisterRpcs, codec: Codec<Value>, caller: Caller, cache: RegisterCache) {
    this.#codec = codec;
    const lease = leaseOn(cache, rpcs);
    this.#registered = new IdFetcher(rpcs, "register", caller, cache, lease);
    this.#found = new IdFetcher(rpcs, "lookup", caller, cache, lease);
    this.values = new ValueFetcher(rpcs, caller, cache);
  }

  register(value: Value, options?: CallOptions): Promise<bigint> {
    return this.#one(this.#registered, value, options);
  }

  registerMany(values: Iterable<Value>, options: BatchOptions = {}): Promise<bigint[]> {
    return this.#many(this.#registered, values, options);
  }

  async registerMap(values: Iterable<Value>, options?: BatchOptions): Promise<Map<Value, bigint>> {
    const all = [...notText(values)];
    const ids = await this.registerMany(all, options);
    return new Map(ids.flatMap((id, i) => (id === 0n ? [] : [[all[i] as Value, id]])));
  }

  async *stream(
    values: Iterable<Value> | AsyncIterable<Value>,
    options: BatchOptions = {},
  ): AsyncGenerator<bigint, void> {
    for await (const ids of this.#pipeline(
      this.#registered,
      toBatches(notText(values), this.encode, BATCH_WEIGHT),
      (batch) => batch,
      options,
    )) {
      for (const id of ids) yield id;
    }
  }

  streamBatches(
    batches: Iterable<readonly Value[]> | AsyncIterable<readonly Value[]>,
    options: BatchOptions = {},
  ): AsyncGenerator<bigint[], void> {
    return this.#pipeline(this.#registered, batches, this.#encodeAll, options);
  }

  lookupBatches(
    batches: Iterable<readonly Value[]> | AsyncIterable<readonly Value[]>,
    options: BatchOptions = {},
  ): AsyncGenerator<bigint[], void> {
    return this.#pipeline(this.#found, batches, this.#encodeAll, options);
  }

  async lookup(value: Value, options?: CallOptions): Promise<bigint | undefined> {
    return (await this.#one(this.#found, value, options)) || undefined;
  }

  async lookupMany(values: Iterable<Value>, options: BatchOptions = {}): Promise<(bigint | undefined)[]> {
    return (await this.#many(this.#found, values, options)).map((id) => id || undefined);
  }

  async resolve(id: bigint | number, options: CallOptions = {}): Promise<Value | undefined> {
    return this.#decode(await inScope(options, (signal) => this.values.one(toId(id), signal)));
  }

  async resolveMany(
    ids: Iterable<bigint | number>,
    options: CallOptions = {},
  ): Promise<(Value | undefined)[]> {
    return (await inScope(options, (signal) => this.values.many(Array.from(ids, toId), signal))).map(
      this.#decode,
    );
  }

  export(options: CallOptions & { readonly afterId?: bigint } = {}): AsyncGenerator<Entry<Value>, void> {
    return this.entries(options, (signal) => this.values.export(toId(options.afterId ?? 0n), signal));
  }

  protected readonly encode = (value: Value): Encoded => tryEncode(this.#codec, value);

  protected async *entries(
    options: CallOptions,
    pages: (signal: AbortSignal) => AsyncGenerator<Page, void>,
  ): AsyncGenerator<Entry<Value>, void> {
    for await (const { ids, values } of iterateInScope(options, pages)) {
      for (const [i, text] of values.entries())
        yield { id: ids[i] as bigint, value: this.#codec.decode(text) };
    }
  }

  readonly #encodeAll = (values: Iterable<Value>): Encoded[] => [...notText(values)].map(this.encode);

  readonly #decode = (text: string): Value | undefined =>
    text === "" ? undefined : this.#codec.decode(text);

  async #one(fetcher: IdFetcher, value: Value, options: CallOptions | undefined): Promise<bigint> {
    const encoded = this.encode(value);
    const cached = options?.signal?.aborted ? 0n : fetcher.cached(encoded);
    if (cached !== 0n) return cached;
    return options ? inScope(options, (signal) => fetcher.one(encoded, signal)) : fetcher.one(encoded);
  }

  #many(
    fetcher: IdFetcher,
    values: Iterable<Value>,
    { onInvalid, ...options }: BatchOptions,
  ): Promise<bigint[]> {
    return inScope(options, async (signal) => {
      const { ids, rejections } = await fetcher.many(this.#encodeAll(values), 0, Boolean(onInvalid), signal);
      for (const rejection of rejections) onInvalid?.(rejection);
      return ids;
    });
  }

  /**
   * A stream is a row of overlapping unary calls, not one streaming RPC. A call costs little beside its
   * batch, and each is retried by itself and may go to another server, so there is no state to resume.
   */
  async *#pipeline<Batch>(
    fetcher: IdFetcher,
    batches: Iterable<Batch> | AsyncIterable<Batch>,
    encode: (batch: Batch) => Encoded[],
    { onInvalid, ...options }: BatchOptions,
  ): AsyncGenerator<bigint[], void> {
    const check = sameIdentity();
    let count = 0;
    const answers = iterateInScope(options, (signal) =>
      mapInOrder(batches, DEPTH, (batch) => {
        const encoded = encode(batch);
        count += encoded.length;
        return fetcher.many(encoded, count - encoded.length, Boolean(onInvalid), signal);
      }),
    );
    for await (const { ids, rejections, identity } of answers) {
      check(identity);
      for (const rejection of rejections) onInvalid?.(rejection);
      yield ids;
    }
  }
}

/** A string is iterable too, and its characters would get IDs for good. */
export function notText<Values>(values: Values): Values {
  if (typeof values === "string")
    throw new IdemError("invalid_argument", "expected a list of values, not one string");
  return values;
}

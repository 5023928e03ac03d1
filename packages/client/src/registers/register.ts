import { type Batch, flatten, joinBatches, mapInOrder, type RegisterCache } from "@idem/core";
import { type Codec, type Encoded, tryEncode } from "../batches/codec.js";
import { fromEncoded, fromPacked, isPacked, type PackedValues, type Prepared } from "../batches/prepare.js";
import { concatenate, DEPTH } from "../batches/sizes.js";
import { toBatches } from "../batches/to-batches.js";
import { bindMethods } from "../calls/bind-methods.js";
import type { Caller } from "../calls/caller.js";
import { type CallOptions, inScope, iterateInScope, readCallOptions } from "../calls/scope.js";
import { checkSource, type IdInput, toArray, toId, toIds } from "../errors/arguments.js";
import type { Rejection } from "../errors/idem-error.js";
import { type Answer, IdFetcher, toBigints } from "./id-fetcher.js";
import { leaseOn } from "./lease-on.js";
import type { ExportPage, IdOptions, Page, RegisterRpcs } from "./register-rpcs.js";
import { sameIdentity } from "./same-identity.js";
import { ValueFetcher } from "./value-fetcher.js";

export interface BatchOptions extends CallOptions {
  /** With this, a bad value no longer fails the call: it is reported here, in order, and gets the ID `0n`. */
  readonly onInvalid?: (rejection: Rejection) => void;
  /**
   * Is told, in order, the index of each value that this call has created. Of all callers at most one is told of a value,
   * and within a batch only at its first place. If an answer is lost on its way, nobody is told.
   */
  readonly onCreated?: (index: number) => void;
}

type ResolveOptions = CallOptions & {
  /** Is told, in order, the index of each ID that has no value because that was erased. */
  readonly onErased?: (index: number) => void;
};

export interface Entry<Value> {
  readonly id: bigint;
  readonly value: Value;
}

type ExportOptions = CallOptions & {
  readonly afterId?: IdInput;
  readonly limit?: number;
  /** Go on as entries arrive, also across outages. It fails if the register is replaced, or loses IDs. */
  readonly follow?: boolean;
  /** With `follow` or a cursor: is told of each ID that is erased, of those up to the last that came. */
  readonly onErased?: (id: bigint) => void;
};

/** A run of entries, which may be empty. */
interface PackedEntries extends PackedValues {
  readonly ids: BigInt64Array;
  /** Where an export can go on from, also in another process. It is empty unless one was asked for, or with `follow`. */
  readonly cursor: string;
}

export type Source<Item> = Iterable<Item> | AsyncIterable<Item>;

/** The methods for many values, with IDs in a `BigInt64Array`. They also take values that are bytes already. */
export interface PackedRegister<Value> {
  registerMany(values: Iterable<Value> | PackedValues, options?: BatchOptions): Promise<BigInt64Array>;
  /** An unknown value gets `0n`. */
  lookupMany(values: Iterable<Value> | PackedValues, options?: BatchOptions): Promise<BigInt64Array>;
  streamBatches(
    batches: Source<readonly Value[] | PackedValues>,
    options?: BatchOptions,
  ): AsyncGenerator<BigInt64Array, void>;
  lookupBatches(
    batches: Source<readonly Value[] | PackedValues>,
    options?: BatchOptions,
  ): AsyncGenerator<BigInt64Array, void>;
  /** The text of each ID's value, which is empty if it has none. */
  resolveMany(ids: Iterable<IdInput>, options?: ResolveOptions): Promise<PackedValues>;
  /**
   * `cursor` takes the place of `afterId`, and has the call fail if the register has lost what came before it. To start
   * with one, give "".
   */
  export(options?: ExportOptions & { readonly cursor?: string }): AsyncGenerator<PackedEntries, void>;
}

/** One ID space. Every method is safe to call again after a failure, and gives the same IDs. */
export interface Register<Value, Stored = Value> {
  /** The value's ID, created if it is new. Concurrent calls share a request. */
  register(value: Value, options?: CallOptions): Promise<bigint>;
  /** The ID of each value, in order, however many there are. */
  registerMany(values: Iterable<Value>, options?: BatchOptions): Promise<bigint[]>;
  /** The same as a `Map` from value to ID. Values that `onInvalid` was told of are left out. */
  registerMap(values: Iterable<Value>, options?: BatchOptions): Promise<Map<Value, bigint>>;
  /** Registers values as they come, and yields their IDs in order. It reads only a few batches ahead. */
  stream(values: Source<Value>, options?: BatchOptions): AsyncGenerator<bigint, void>;
  /** `stream` for values that come in batches: one array of IDs for each, and no promise per value. */
  streamBatches(batches: Source<readonly Value[]>, options?: BatchOptions): AsyncGenerator<bigint[], void>;
  /** The value's ID, if it has one. Creates nothing. */
  lookup(value: Value, options?: CallOptions): Promise<bigint | undefined>;
  lookupMany(values: Iterable<Value>, options?: BatchOptions): Promise<(bigint | undefined)[]>;
  /** `streamBatches` that creates nothing: an unknown value gets `0n`. */
  lookupBatches(batches: Source<readonly Value[]>, options?: BatchOptions): AsyncGenerator<bigint[], void>;
  readonly packed: PackedRegister<Value>;
  /** The value that has this ID, if there is one. */
  resolve(id: IdInput, options?: ResolveOptions): Promise<Stored | undefined>;
  resolveMany(ids: Iterable<IdInput>, options?: ResolveOptions): Promise<(Stored | undefined)[]>;
  /** The entries in order of ID: all, or those after `afterId`, and no more than `limit`. */
  export(options?: ExportOptions): AsyncGenerator<Entry<Stored>, void>;
}

export class RemoteRegister<Value, Stored = Value> implements Register<Value, Stored> {
  readonly packed: PackedRegister<Value> = {
    registerMany: (values, options) => this.#many(this.#registered, values, options),
    lookupMany: (values, options) => this.#many(this.#found, values, options),
    streamBatches: (batches, options) => this.#pipeline(this.#registered, batches, this.#prepare, options),
    lookupBatches: (batches, options) => this.#pipeline(this.#found, batches, this.#prepare, options),
    resolveMany: (ids, options) =>
      inScope(options, async (signal) => {
        const { bytes, starts, ends } = joinBatches(
          await concatenate(this.#resolved(toIds(ids), options, signal)),
        );
        return { bytes, starts, ends };
      }),
    export: (options) => this.#packedPages(options),
  };
  protected readonly values: ValueFetcher;
  readonly #codec: Codec<Value, Stored>;
  readonly #registered: IdFetcher;
  readonly #found: IdFetcher;

  constructor(rpcs: RegisterRpcs, codec: Codec<Value, Stored>, caller: Caller, cache: RegisterCache) {
    this.#codec = codec;
    const lease = leaseOn(cache, rpcs);
    this.#registered = new IdFetcher(rpcs, "register", caller, cache, lease);
    this.#found = new IdFetcher(rpcs, "lookup", caller, cache, lease);
    this.values = new ValueFetcher(rpcs, caller, cache);
    bindMethods(this);
  }

  register(value: Value, options?: CallOptions): Promise<bigint> {
    return this.#one(this.#registered, value, options);
  }

  async registerMany(values: Iterable<Value>, options?: BatchOptions): Promise<bigint[]> {
    return toBigints(await this.packed.registerMany(values, options));
  }

  async registerMap(values: Iterable<Value>, options?: BatchOptions): Promise<Map<Value, bigint>> {
    const all = toArray(values);
    const ids = await this.registerMany(all, options);
    return new Map(ids.flatMap((id, i) => (id === 0n ? [] : [[all[i] as Value, id]])));
  }

  stream(values: Source<Value>, options?: BatchOptions): AsyncGenerator<bigint, void> {
    return flatten(
      () => this.#pipeline(this.#registered, toBatches(values, this.encode), fromEncoded, options),
      (ids, i) => ids[i] as bigint,
    );
  }

  async *streamBatches(
    batches: Source<readonly Value[]>,
    options?: BatchOptions,
  ): AsyncGenerator<bigint[], void> {
    for await (const ids of this.packed.streamBatches(batches, options)) yield toBigints(ids);
  }

  async *lookupBatches(
    batches: Source<readonly Value[]>,
    options?: BatchOptions,
  ): AsyncGenerator<bigint[], void> {
    for await (const ids of this.packed.lookupBatches(batches, options)) yield toBigints(ids);
  }

  async lookup(value: Value, options?: CallOptions): Promise<bigint | undefined> {
    return (await this.#one(this.#found, value, options)) || undefined;
  }

  async lookupMany(values: Iterable<Value>, options?: BatchOptions): Promise<(bigint | undefined)[]> {
    return toBigints(await this.packed.lookupMany(values, options)).map((id) => id || undefined);
  }

  async resolve(id: IdInput, options?: ResolveOptions): Promise<Stored | undefined> {
    if (options?.onErased) return (await this.resolveMany([id], options))[0];
    return this.#decode(await inScope(unlessIndex(options), (signal) => this.values.one(toId(id), signal)));
  }

  async resolveMany(ids: Iterable<IdInput>, options?: ResolveOptions): Promise<(Stored | undefined)[]> {
    const all = toIds(ids);
    return inScope(options, async (signal) => {
      const values: (Stored | undefined)[] = [];
      for await (const parts of this.#resolved(all, options, signal))
        for (const part of parts)
          for (let i = 0; i < part.length; i++) values.push(this.#decode(part.text(i)));
      return values;
    });
  }

  export(options?: ExportOptions): AsyncGenerator<Entry<Stored>, void> {
    return this.entries(options, (signal) => this.#pages(options, signal));
  }

  protected readonly encode = (value: Value): Encoded => tryEncode(this.#codec, value);

  protected entries(
    options: CallOptions | undefined,
    pages: (signal: AbortSignal) => AsyncGenerator<Page, void>,
  ): AsyncGenerator<Entry<Stored>, void> {
    async function* batches(): AsyncGenerator<Batch, void> {
      for await (const { batch } of iterateInScope(options, pages)) yield batch;
    }
    return flatten(batches, (batch, i) => ({
      id: batch.ids[i] as bigint,
      value: this.#codec.decode(batch.text(i)),
    }));
  }

  async *#resolved(
    ids: BigInt64Array,
    options: ResolveOptions | undefined,
    signal: AbortSignal,
  ): AsyncGenerator<Batch[], void> {
    const { onErased } = readCallOptions(options, { onErased: "function" });
    const gone = new Set<bigint>();
    yield* this.values.many(ids, signal, gone);
    if (onErased && gone.size > 0) for (const [i, id] of ids.entries()) if (gone.has(id)) onErased(i);
  }

  async *#pages(
    options: (ExportOptions & { cursor?: string }) | undefined,
    signal: AbortSignal,
  ): AsyncGenerator<ExportPage, void> {
    const types = {
      afterId: "any",
      limit: "count",
      follow: "boolean",
      cursor: "string",
      onErased: "function",
    } as const;
    const { afterId = 0n, limit = Infinity, follow, cursor, onErased } = readCallOptions(options, types);
    const range = {
      afterId: toId(afterId),
      limit: limit < 2 ** 53 ? BigInt(Math.floor(limit)) : 0n,
      follow,
      cursor,
    };
    for await (const page of limit >= 1 ? this.values.export(range, signal) : []) {
      for (const id of page.erasedIds) onErased?.(id);
      yield page;
    }
  }

  async *#packedPages(options: ExportOptions | undefined): AsyncGenerator<PackedEntries, void> {
    for await (const { batch, cursor } of iterateInScope(options, (signal) => this.#pages(options, signal)))
      yield { ids: batch.ids, bytes: batch.bytes, starts: batch.starts, ends: batch.ends, cursor };
  }

  readonly #prepare = (values: Iterable<Value> | PackedValues): Prepared =>
    isPacked(values) ? fromPacked(values) : fromEncoded(toArray(values).map(this.encode));

  readonly #decode = (text: string): Stored | undefined =>
    text === "" ? undefined : this.#codec.decode(text);

  async #one(fetcher: IdFetcher, value: Value, options: CallOptions | undefined): Promise<bigint> {
    const encoded = this.encode(value);
    const cached = options?.signal?.aborted ? 0n : fetcher.cached(encoded);
    if (cached !== 0n) return cached;
    if (!unlessIndex(options)) return fetcher.one(encoded);
    return inScope(options, (signal) => fetcher.one(encoded, signal));
  }

  #many(
    fetcher: IdFetcher,
    values: Iterable<Value> | PackedValues,
    options?: BatchOptions,
  ): Promise<BigInt64Array> {
    return inScope(options, async (signal) => {
      const { asked, tell } = this.#listeners(fetcher, options);
      const prepared = this.#prepare(values);
      tell(await fetcher.many(prepared, 0, asked, signal));
      return prepared.batch.ids;
    });
  }

  /**
   * A stream is a row of overlapping unary calls, not one streaming RPC. A call costs little beside its
   * batch, and each is retried by itself and may go to another server, so there is no state to resume.
   */
  async *#pipeline<Given>(
    fetcher: IdFetcher,
    batches: Source<Given>,
    prepare: (given: Given) => Prepared,
    options?: BatchOptions,
  ): AsyncGenerator<BigInt64Array, void> {
    const { asked, tell } = this.#listeners(fetcher, options);
    const check = sameIdentity();
    let count = 0;
    const answers = iterateInScope(options, (signal) =>
      mapInOrder(checkSource(batches, "batches"), DEPTH, async (given) => {
        const prepared = prepare(given);
        const { ids } = prepared.batch;
        count += ids.length;
        return { ids, ...(await fetcher.many(prepared, count - ids.length, asked, signal)) };
      }),
    );
    for await (const answer of answers) {
      check(answer.identity);
      tell(answer);
      yield answer.ids;
    }
  }

  #listeners(
    fetcher: IdFetcher,
    options?: BatchOptions,
  ): { asked: IdOptions; tell: (answer: Answer) => void } {
    const { onInvalid, onCreated } = readCallOptions(options, {
      onInvalid: "function",
      onCreated: "function",
    });
    return {
      asked: {
        skipInvalid: Boolean(onInvalid),
        reportCreated: Boolean(onCreated) && fetcher === this.#registered,
      },
      tell({ rejections, created }) {
        for (const rejection of rejections) onInvalid?.(rejection);
        for (const index of created) onCreated?.(index);
      },
    };
  }
}

/** `values.map(uris.register)` passes each value's index where the options go. */
function unlessIndex(options: CallOptions | undefined): CallOptions | undefined {
  return typeof options === "number" ? undefined : options;
}

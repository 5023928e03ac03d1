import {
  type Client,
  type CallOptions as ConnectOptions,
  createClient,
  type Transport,
} from "@connectrpc/connect";
import { fromEnum, fromRecordMessage, toEnum, toRecordMessage, toSnakeCase } from "@idem/api";
import {
  type ConvertResponse,
  Operation,
  PrefixService,
  StoreStatus,
  Verdict as VerdictEnum,
} from "@idem/api/proto";
import { mapInOrder } from "@idem/core";
import type {
  Conversion,
  Converter,
  Named,
  NewRecord,
  Outcome,
  PrefixRecord,
  Reference,
  Verdict,
} from "@idem/prefixes";
import { type Caller, isTooLarge } from "../calls/caller.js";
import { type CallOptions, inScope, iterateInScope } from "../calls/scope.js";
import { IdemError } from "../idem-error.js";
import { textCodec, tryEncode } from "../registers/codec.js";
import { BATCH_WEIGHT, DEPTH } from "../registers/id-fetcher.js";
import { notText } from "../registers/register.js";
import { toBatches } from "../registers/to-batches.js";
import { follow } from "./follow.js";
import type { DiscoverOptions, Inputs, Prefixes, WatchOptions } from "./prefixes.js";

export class RemotePrefixes implements Prefixes {
  readonly #rpcs: Client<typeof PrefixService>;
  readonly #caller: Caller;
  readonly #contexts: string[];
  readonly #context: string;

  constructor(transport: Transport, caller: Caller, contexts: string[]) {
    this.#rpcs = createClient(PrefixService, transport);
    this.#caller = caller;
    this.#contexts = contexts;
    this.#context = contexts[0] ?? "";
  }

  async store(
    records: Iterable<NewRecord> | Readonly<Record<string, string>>,
    options?: CallOptions,
  ): Promise<Outcome[]> {
    const all =
      Symbol.iterator in records
        ? [...records]
        : Object.entries(records).map(([prefix, namespace]) => ({ prefix, namespace }));
    const request = { context: this.#context, mappings: all.map(toRecordMessage) };
    const { outcomes } = await this.#caller.call((call) => this.#rpcs.storePrefixes(request, call), options);
    return outcomes.map(({ status, prefix, namespace }) => ({
      status: fromEnum<Outcome["status"]>(StoreStatus, status) ?? "prefix_taken",
      prefix,
      namespace,
    }));
  }

  async addSynonyms(
    prefix: string,
    { prefixSynonyms = [], namespaceSynonyms = [] }: Pick<NewRecord, "prefixSynonyms" | "namespaceSynonyms">,
    options?: CallOptions,
  ): Promise<PrefixRecord> {
    const request = {
      context: this.#context,
      prefix,
      prefixSynonyms: [...notText(prefixSynonyms)],
      namespaceSynonyms: [...notText(namespaceSynonyms)],
    };
    const { record } = await this.#caller.call((call) => this.#rpcs.addSynonyms(request, call), options);
    return fromRecordMessage(record) as PrefixRecord;
  }

  async remove(prefix: string, options?: CallOptions): Promise<PrefixRecord | undefined> {
    const request = { context: this.#context, prefix };
    return fromRecordMessage(
      (await this.#caller.call((call) => this.#rpcs.removePrefix(request, call), options)).record,
    );
  }

  async getOrGenerate(namespace: string, options?: CallOptions): Promise<Named> {
    const request = { context: this.#context, namespaces: [namespace] };
    const { prefixes, generated } = await this.#caller.call(
      (call) => this.#rpcs.generatePrefixes(request, call),
      options,
    );
    return { prefix: prefixes[0] as string, generated: generated[0] as boolean };
  }

  get(prefix: string, options?: CallOptions): Promise<PrefixRecord | undefined> {
    return this.#lookup({ prefixes: [prefix] }, options);
  }

  getByNamespace(namespace: string, options?: CallOptions): Promise<PrefixRecord | undefined> {
    return this.#lookup({ namespaces: [namespace] }, options);
  }

  async count(options?: CallOptions): Promise<number> {
    const request = { contexts: this.#contexts, pageSize: 1 };
    return (await this.#caller.call((call) => this.#rpcs.listPrefixes(request, call), options)).total;
  }

  load(options: CallOptions = {}): Promise<Converter> {
    return inScope(options, (signal) => this.watch({ signal }));
  }

  watch(options: WatchOptions = {}): Promise<Converter> {
    const open = (call: ConnectOptions): ReturnType<Client<typeof PrefixService>["watchPrefixes"]> =>
      this.#rpcs.watchPrefixes({ contexts: this.#contexts }, call);
    return follow(open, this.#caller, options);
  }

  convert(conversion: Conversion, inputs: Inputs, options?: CallOptions): Promise<(string | undefined)[]> {
    return collect(this.#convert(conversion, inputs, toOutputs, options));
  }

  async *stream(
    conversion: Conversion,
    inputs: Inputs,
    options?: CallOptions,
  ): AsyncGenerator<string | undefined, void> {
    for await (const outputs of this.#convert(conversion, inputs, toOutputs, options)) yield* outputs;
  }

  expandAll(curies: Inputs, options?: CallOptions): Promise<string[][]> {
    return collect(
      this.#convert("expandAll", curies, ({ expansions }) => expansions.map(({ uris }) => uris), options),
    );
  }

  parse(inputs: Inputs, options?: CallOptions): Promise<(Reference | undefined)[]> {
    const unpack = ({ outputs, references }: ConvertResponse): (Reference | undefined)[] =>
      references.map(({ prefix, localId }, i) => (outputs[i] ? { prefix, localId } : undefined));
    return collect(this.#convert("parse", inputs, unpack, options));
  }

  validate(curies: Inputs, options?: CallOptions): Promise<Verdict[]> {
    const unpack = ({ verdicts }: ConvertResponse): Verdict[] =>
      verdicts.map((verdict) => fromEnum<Verdict>(VerdictEnum, verdict) ?? "unparsable");
    return collect(this.#convert("validate", curies, unpack, options));
  }

  async discover(
    source: Inputs | { readonly register: string },
    given: DiscoverOptions = {},
  ): Promise<PrefixRecord[]> {
    const { signal, timeoutMs, delimiters = [], skip = [], ...rest } = given;
    const options = { ...rest, delimiters: [...delimiters], skip: [...skip], knownContexts: this.#contexts };
    async function* requests(): AsyncGenerator<object, void> {
      if ("register" in notText(source))
        return yield { options, register: (source as { register: string }).register || "default" };
      yield { options };
      for await (const uris of inBatches(source as Inputs)) yield { uris };
    }
    const { records } = await this.#caller.upload(this.#rpcs.discoverNamespaces, requests(), {
      signal,
      timeoutMs,
    });
    return records.flatMap((record) => fromRecordMessage(record) ?? []);
  }

  async #lookup(
    keys: { prefixes?: string[]; namespaces?: string[] },
    options?: CallOptions,
  ): Promise<PrefixRecord | undefined> {
    const request = { contexts: this.#contexts, ...keys };
    const { byPrefix, byNamespace } = await this.#caller.call(
      (call) => this.#rpcs.lookupPrefixes(request, call),
      options,
    );
    return fromRecordMessage(byPrefix[0] ?? byNamespace[0]);
  }

  #convert<Output>(
    name: string,
    all: Inputs,
    unpack: (response: ConvertResponse) => Output[],
    options: CallOptions = {},
  ): AsyncGenerator<Output[], void> {
    const request = { contexts: this.#contexts, operation: toEnum(Operation, toSnakeCase(name)) };
    const send = async (inputs: string[], signal: AbortSignal): Promise<Output[]> => {
      try {
        return unpack(
          await this.#caller.unary((call) => this.#rpcs.convert({ ...request, inputs }, call), signal),
        );
      } catch (error) {
        if (!isTooLarge(error) || inputs.length === 1) throw error;
        const half = inputs.length >> 1;
        return [...(await send(inputs.slice(0, half), signal)), ...(await send(inputs.slice(half), signal))];
      }
    };
    return iterateInScope(options, (signal) =>
      mapInOrder(inBatches(all), DEPTH, (inputs) => send(inputs, signal)),
    );
  }
}

async function* inBatches(inputs: Inputs): AsyncGenerator<string[], void> {
  for await (const batch of toBatches(
    notText(inputs),
    (input) => tryEncode(textCodec, input),
    BATCH_WEIGHT,
  )) {
    const bad = batch.find((input) => typeof input !== "string");
    if (bad) throw new IdemError("invalid_argument", bad.message);
    yield batch as string[];
  }
}

function toOutputs({ outputs }: ConvertResponse): (string | undefined)[] {
  return outputs.map((output) => output || undefined);
}

async function collect<Item>(parts: AsyncIterable<Item[]>): Promise<Item[]> {
  const items: Item[] = [];
  for await (const part of parts) items.push(...part);
  return items;
}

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
  Outcome,
  PrefixesInput,
  PrefixRecord,
  Reference,
  Verdict,
} from "@idem/prefixes";
import { conversions } from "@idem/prefixes";
import { concatenate, DEPTH, halveToFit } from "../batches/sizes.js";
import { bindMethods } from "../calls/bind-methods.js";
import type { Caller } from "../calls/caller.js";
import { type CallOptions, inScope, iterateInScope, readCallOptions } from "../calls/scope.js";
import { refuse, toText, toTexts } from "../errors/arguments.js";
import { follow } from "./follow.js";
import { inBatches, readRecords, readSynonyms } from "./inputs.js";
import type {
  ConvertOptions,
  Curie,
  DiscoverOptions,
  Inputs,
  Prefixes,
  StoreOptions,
  Synonyms,
  WatchOptions,
} from "./prefixes.js";

const discoverOptions = {
  delimiters: "any",
  skip: "any",
  cutoff: "count",
  stem: "string",
  readable: "boolean",
} as const;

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
    bindMethods(this);
  }

  async store(records: PrefixesInput, options?: StoreOptions): Promise<Outcome[]> {
    const request = { context: this.#context, mappings: readRecords(records).map(toRecordMessage) };
    const { outcomes } = await this.#write(this.#rpcs.storePrefixes, request, options);
    return outcomes.map(({ status, prefix, namespace }) => ({
      status: fromEnum<Outcome["status"]>(StoreStatus, status) ?? "prefix_taken",
      prefix,
      namespace,
    }));
  }

  async addSynonyms(prefix: string, synonyms: Synonyms, options?: StoreOptions): Promise<PrefixRecord> {
    const request = { context: this.#context, ...readSynonyms(prefix, synonyms) };
    const { record } = await this.#write(this.#rpcs.addSynonyms, request, options);
    return fromRecordMessage(record) as PrefixRecord;
  }

  async removeSynonyms(prefix: string, synonyms: Synonyms, options?: CallOptions): Promise<PrefixRecord> {
    const request = { context: this.#context, ...readSynonyms(prefix, synonyms) };
    const { record } = await this.#caller.call(this.#rpcs.removeSynonyms, request, options);
    return fromRecordMessage(record) as PrefixRecord;
  }

  async remove(prefix: string, options?: CallOptions): Promise<PrefixRecord | undefined> {
    const request = { context: this.#context, prefix: toText(prefix, "a prefix") };
    const { record } = await this.#caller.call(this.#rpcs.removePrefix, request, options);
    return fromRecordMessage(record);
  }

  async getOrGenerate(namespace: string, options?: StoreOptions): Promise<Named> {
    const request = { context: this.#context, namespaces: [toText(namespace, "a namespace")] };
    const { prefixes, generated } = await this.#write(this.#rpcs.generatePrefixes, request, options);
    return { prefix: prefixes[0] as string, generated: generated[0] as boolean };
  }

  async get(prefix: string, options?: CallOptions): Promise<PrefixRecord | undefined> {
    return this.#lookup({ prefixes: [toText(prefix, "a prefix")] }, options);
  }

  async getByNamespace(namespace: string, options?: CallOptions): Promise<PrefixRecord | undefined> {
    return this.#lookup({ namespaces: [toText(namespace, "a namespace")] }, options);
  }

  async count(options?: CallOptions): Promise<number> {
    const request = { contexts: this.#contexts, pageSize: 1 };
    return (await this.#caller.call(this.#rpcs.listPrefixes, request, options)).total;
  }

  load(options?: CallOptions): Promise<Converter> {
    return inScope(options, (signal) => this.watch({ signal }));
  }

  async watch(options?: WatchOptions): Promise<Converter> {
    return follow(
      (call) => this.#rpcs.watchPrefixes({ contexts: this.#contexts }, call),
      this.#caller,
      options,
    );
  }

  convert(conversion: Conversion, inputs: Inputs<Curie>, options?: ConvertOptions): Promise<string[]> {
    return concatenate(this.#outputs(conversion, inputs, options)) as Promise<string[]>;
  }

  async *stream(
    conversion: Conversion,
    inputs: Inputs<Curie>,
    options?: ConvertOptions,
  ): AsyncGenerator<string | undefined, void> {
    for await (const outputs of this.#outputs(conversion, inputs, options)) yield* outputs;
  }

  expandAll(curies: Inputs<Curie>, options?: CallOptions): Promise<string[][]> {
    const unpack = ({ expansions }: ConvertResponse): string[][] => expansions.map(({ uris }) => uris);
    return concatenate(this.#convert(Operation.EXPAND_ALL, curies, unpack, options));
  }

  parse(inputs: Inputs, options?: CallOptions): Promise<(Reference | undefined)[]> {
    const unpack = ({ outputs, references }: ConvertResponse): (Reference | undefined)[] =>
      references.map(({ prefix, localId }, i) => (outputs[i] ? { prefix, localId } : undefined));
    return concatenate(this.#convert(Operation.PARSE, inputs, unpack, options));
  }

  validate(curies: Inputs, options?: CallOptions): Promise<Verdict[]> {
    const unpack = ({ verdicts }: ConvertResponse): Verdict[] =>
      verdicts.map((verdict) => fromEnum<Verdict>(VerdictEnum, verdict) ?? "unparsable");
    return concatenate(this.#convert(Operation.VALIDATE, curies, unpack, options));
  }

  async discover(
    source: Inputs | { readonly register: string },
    given?: DiscoverOptions,
  ): Promise<PrefixRecord[]> {
    const { signal, timeoutMs, delimiters, skip, ...rest } = readCallOptions(given, discoverOptions);
    const { cutoff = 0 } = rest;
    if (!Number.isInteger(cutoff) || cutoff >= 2 ** 31)
      refuse("cutoff to be a whole number of 31 bits", cutoff);
    const options = {
      ...rest,
      delimiters: toTexts(delimiters, "a delimiter"),
      skip: toTexts(skip, "a start to skip"),
      knownContexts: this.#contexts,
    };
    async function* requests(): AsyncGenerator<object, void> {
      const { register } = Object(source);
      if (register !== undefined) {
        yield { options, register: toText(register, "a register's name") || "default" };
      } else {
        yield { options };
        for await (const uris of inBatches(source as Inputs)) yield { uris };
      }
    }
    const { records } = await this.#caller.upload(this.#rpcs.discoverNamespaces, requests(), given);
    return records.flatMap((record) => fromRecordMessage(record) ?? []);
  }

  async #write<Request, Response extends { warnings: string[] }>(
    rpc: (request: Request, options: ConnectOptions) => Promise<Response>,
    request: NoInfer<Request>,
    options?: StoreOptions,
  ): Promise<Response> {
    const { onWarning } = readCallOptions(options, { onWarning: "function" });
    const response = await this.#caller.call(rpc, request, options);
    for (const warning of response.warnings) onWarning?.(warning);
    return response;
  }

  async #lookup(
    keys: { prefixes?: string[]; namespaces?: string[] },
    options?: CallOptions,
  ): Promise<PrefixRecord | undefined> {
    const request = { contexts: this.#contexts, ...keys };
    const { byPrefix, byNamespace } = await this.#caller.call(this.#rpcs.lookupPrefixes, request, options);
    return fromRecordMessage(byPrefix[0] ?? byNamespace[0]);
  }

  async *#outputs(
    conversion: Conversion,
    all: Inputs<Curie>,
    options?: ConvertOptions,
  ): AsyncGenerator<(string | undefined)[], void> {
    const { passthrough } = readCallOptions(options, { passthrough: "boolean" });
    const operation = toEnum(Operation, toSnakeCase(toText(conversion, "a conversion")));
    if (operation <= 0) refuse(`a conversion (${conversions.join(", ")})`, conversion);
    const unpack = ({ outputs }: ConvertResponse, inputs: string[]): (string | undefined)[] =>
      outputs.map((output, i) => output || (passthrough ? inputs[i] : undefined));
    yield* this.#convert(operation, all, unpack, options);
  }

  #convert<Output>(
    operation: Operation,
    all: Inputs<Curie>,
    unpack: (response: ConvertResponse, inputs: string[]) => Output[],
    options?: CallOptions,
  ): AsyncGenerator<Output[], void> {
    const takesPairs = operation === Operation.EXPAND || operation === Operation.EXPAND_ALL;
    return iterateInScope(options, (signal) => {
      const send = async (inputs: string[]): Promise<Output[]> => {
        const request = { contexts: this.#contexts, operation, inputs };
        return unpack(await this.#caller.unary((call) => this.#rpcs.convert(request, call), signal), inputs);
      };
      return mapInOrder(inBatches(all, takesPairs), DEPTH, (inputs) => halveToFit(inputs, send));
    });
  }
}

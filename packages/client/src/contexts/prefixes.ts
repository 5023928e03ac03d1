import type {
  Conversion,
  Converter,
  DiscoveryOptions,
  Named,
  NewRecord,
  Outcome,
  PrefixesInput,
  PrefixRecord,
  Reference,
  Verdict,
} from "@idem/prefixes";
import type { CallOptions } from "../calls/scope.js";
import type { IdemError } from "../errors/idem-error.js";

export type Inputs<Input = string> = Iterable<Input> | AsyncIterable<Input>;

/** A CURIE as text, or as its two halves. */
export type Curie = string | Reference | readonly [prefix: string, localId: string];

export interface ConvertOptions extends CallOptions {
  /** Give the input back where nothing matches, as a converter's `passthrough` does; a pair as its CURIE. */
  readonly passthrough?: boolean;
}

export interface StoreOptions extends CallOptions {
  /** Is told of what was stored and is likely a mistake, such as a namespace in angle brackets. */
  readonly onWarning?: (warning: string) => void;
}

export type Synonyms = Pick<NewRecord, "prefixSynonyms" | "namespaceSynonyms">;

export interface WatchOptions {
  /** Stops the watch, as closing the client does. Until then it keeps the process alive. */
  readonly signal?: AbortSignal;
  /** The deadline of the first load. */
  readonly timeoutMs?: number;
  /** Called after each change has been applied. */
  readonly onChange?: () => void;
  /** Called when the server stays out of reach. The converter keeps what it has, and the watch goes on trying. */
  readonly onError?: (error: IdemError) => void;
}

export interface DiscoverOptions extends CallOptions, Omit<DiscoveryOptions, "known" | "skip"> {
  /** URIs to pass over, by their start; links to GitHub issues unless given. */
  readonly skip?: string | readonly string[];
}

/** Contexts on the server. Reads go through all of them in priority order, and writes go to the first. */
export interface Prefixes {
  /** Takes whatever `new Converter` does. A namespace keeps the first prefix stored for it. */
  store(records: PrefixesInput, options?: StoreOptions): Promise<Outcome[]>;
  /** Fails with `already_exists` if another record has one of the spellings. */
  addSynonyms(prefix: string, synonyms: Synonyms, options?: StoreOptions): Promise<PrefixRecord>;
  /** Removes these alone, and gives back what stays of the record. One that it lacks is passed over. */
  removeSynonyms(prefix: string, synonyms: Synonyms, options?: CallOptions): Promise<PrefixRecord>;
  /** Removes the record of a prefix or synonym, with all its spellings, and gives it back. */
  remove(prefix: string, options?: CallOptions): Promise<PrefixRecord | undefined>;
  /** The namespace's stored prefix; else it stores a well-known, a readable or a numbered one. */
  getOrGenerate(namespace: string, options?: StoreOptions): Promise<Named>;
  get(prefix: string, options?: CallOptions): Promise<PrefixRecord | undefined>;
  getByNamespace(namespace: string, options?: CallOptions): Promise<PrefixRecord | undefined>;
  count(options?: CallOptions): Promise<number>;
  /** Every record as it is now, in a local converter. */
  load(options?: CallOptions): Promise<Converter>;
  /** A local converter that follows the server's changes. Do not change it yourself. */
  watch(options?: WatchOptions): Promise<Converter>;
  /** Converts on the server, in order. No match is `undefined`. `expand` also takes a CURIE's two halves. */
  convert(
    conversion: Conversion,
    inputs: Inputs<Curie>,
    options: ConvertOptions & { readonly passthrough: true },
  ): Promise<string[]>;
  convert(
    conversion: Conversion,
    inputs: Inputs<Curie>,
    options?: ConvertOptions,
  ): Promise<(string | undefined)[]>;
  /** `convert` that yields outputs as they come, in bounded memory. */
  stream(
    conversion: Conversion,
    inputs: Inputs<Curie>,
    options?: ConvertOptions,
  ): AsyncGenerator<string | undefined, void>;
  expandAll(curies: Inputs<Curie>, options?: CallOptions): Promise<string[][]>;
  parse(urisOrCuries: Inputs, options?: CallOptions): Promise<(Reference | undefined)[]>;
  validate(curies: Inputs, options?: CallOptions): Promise<Verdict[]>;
  /** The namespaces of URIs, or of a URI register, that these contexts lack. It stores nothing. */
  discover(
    source: Inputs | { readonly register: string },
    options?: DiscoverOptions,
  ): Promise<PrefixRecord[]>;
}

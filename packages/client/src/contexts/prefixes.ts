import type {
  Conversion,
  Converter,
  DiscoveryOptions,
  Named,
  NewRecord,
  Outcome,
  PrefixRecord,
  Reference,
  Verdict,
} from "@idem/prefixes";
import type { CallOptions } from "../calls/scope.js";
import type { IdemError } from "../idem-error.js";

export type Inputs = Iterable<string> | AsyncIterable<string>;

export interface WatchOptions {
  /** Stops the watch, as closing the client does. Until then it keeps the process alive. */
  readonly signal?: AbortSignal;
  /** Called after each change has been applied. */
  readonly onChange?: () => void;
  /** Called when the server stays out of reach. The converter keeps what it has, and the watch goes on trying. */
  readonly onError?: (error: IdemError) => void;
}

export interface DiscoverOptions extends CallOptions, Omit<DiscoveryOptions, "known" | "skip"> {
  /** URIs to pass over, by their start; links to GitHub issues unless given. */
  readonly skip?: readonly string[];
}

/** Contexts on the server. Reads go through all of them in priority order, and writes go to the first. */
export interface Prefixes {
  /** Takes records, or an object from prefix to namespace. A namespace keeps the first prefix stored for it. */
  store(
    records: Iterable<NewRecord> | Readonly<Record<string, string>>,
    options?: CallOptions,
  ): Promise<Outcome[]>;
  /** Fails with `already_exists` if another record has one of the spellings. */
  addSynonyms(
    prefix: string,
    synonyms: Pick<NewRecord, "prefixSynonyms" | "namespaceSynonyms">,
    options?: CallOptions,
  ): Promise<PrefixRecord>;
  /** Removes the record of a prefix or synonym, and gives it back. */
  remove(prefix: string, options?: CallOptions): Promise<PrefixRecord | undefined>;
  /** The namespace's stored prefix; else it stores a well-known, a readable or a numbered one. */
  getOrGenerate(namespace: string, options?: CallOptions): Promise<Named>;
  get(prefix: string, options?: CallOptions): Promise<PrefixRecord | undefined>;
  getByNamespace(namespace: string, options?: CallOptions): Promise<PrefixRecord | undefined>;
  count(options?: CallOptions): Promise<number>;
  /** Every record as it is now, in a local converter. */
  load(options?: CallOptions): Promise<Converter>;
  /** A local converter that follows the server's changes. Do not change it yourself. */
  watch(options?: WatchOptions): Promise<Converter>;
  /** Converts on the server, in order. No match is `undefined`. */
  convert(conversion: Conversion, inputs: Inputs, options?: CallOptions): Promise<(string | undefined)[]>;
  /** `convert` that yields outputs as they come, in bounded memory. */
  stream(
    conversion: Conversion,
    inputs: Inputs,
    options?: CallOptions,
  ): AsyncGenerator<string | undefined, void>;
  expandAll(curies: Inputs, options?: CallOptions): Promise<string[][]>;
  parse(urisOrCuries: Inputs, options?: CallOptions): Promise<(Reference | undefined)[]>;
  validate(curies: Inputs, options?: CallOptions): Promise<Verdict[]>;
  /** The namespaces of URIs, or of a URI register, that these contexts lack. It stores nothing. */
  discover(
    source: Inputs | { readonly register: string },
    options?: DiscoverOptions,
  ): Promise<PrefixRecord[]>;
}

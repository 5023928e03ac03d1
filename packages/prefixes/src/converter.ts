import { append } from "./append.js";
import { checkOptions, checkText } from "./arguments.js";
import { type Conversions, throwNoMatch, withFallback } from "./conversions.js";
import { type Namespace, namespace } from "./namespace.js";
import { type Entry, NamespaceTree } from "./namespace-tree.js";
import { PrefixError, quote } from "./prefix-error.js";
import {
  type CurieInput,
  type NewRecord,
  namespacesOf,
  type PrefixesInput,
  type PrefixRecord,
  prefixesOf,
  type RecordInput,
  type Reference,
  splitCurie,
  toRecord,
  toRecords,
  toReference,
} from "./record.js";

/** What a namespace leads to. `lead` is the prefix with its colon, made once. */
interface Spelling {
  readonly record: PrefixRecord;
  readonly lead: string;
}

/**
 * Converts between URIs and CURIEs. Synonyms are understood, and results are in their standard form.
 * No match is `undefined`; `strict` and `passthrough` have the same conversions without that case.
 */
export class Converter implements Iterable<PrefixRecord> {
  /** Throws `PrefixError` where nothing matches. */
  readonly strict: Conversions = withFallback(this, throwNoMatch);
  /** Gives the input back where nothing matches. */
  readonly passthrough: Conversions = withFallback(this, (input) => input);

  readonly #records = new Set<PrefixRecord>();
  readonly #byPrefix = new Map<string, PrefixRecord>();
  readonly #byLowerCase = new Map<string, PrefixRecord[]>();
  readonly #byNamespace = new NamespaceTree<Spelling>();

  constructor(prefixes: PrefixesInput = []) {
    for (const record of toRecords(prefixes)) this.add(record);
  }

  get size(): number {
    return this.#records.size;
  }

  [Symbol.iterator](): Iterator<PrefixRecord> {
    return this.#records.values();
  }

  /**
   * Throws, and changes nothing, if another record has one of its spellings. With `merge`, that record takes the rest
   * of them as synonyms instead, as long as it is the only such record.
   */
  add(given: RecordInput, options?: { readonly merge?: boolean }): PrefixRecord {
    const record = toRecord(given);
    const rival = options?.merge && rivalsOf(this, record)[0];
    if (rival) {
      const synonyms = { prefixSynonyms: prefixesOf(record), namespaceSynonyms: namespacesOf(record) };
      return this.#extend(rival, { ...synonyms, pattern: record.pattern });
    }
    this.#refuseRivals(record);
    this.#records.add(record);
    for (const prefix of prefixesOf(record)) {
      const lower = prefix.toLowerCase();
      this.#byPrefix.set(prefix, record);
      append(this.#byLowerCase, lower, record);
    }
    // Joining gives one flat string, where "+" would give two linked ones.
    const value = { record, lead: [record.prefix, ""].join(":") };
    for (const spelling of namespacesOf(record)) this.#byNamespace.set(spelling, value);
    return record;
  }

  /** Throws, and changes nothing, if the prefix is unknown or another record has one of the spellings. */
  addSynonyms(
    prefix: string,
    synonyms: Pick<NewRecord, "prefixSynonyms" | "namespaceSynonyms">,
  ): PrefixRecord {
    const old = this.get(prefix) ?? throwNoMatch(prefix, "standardizePrefix");
    const { prefixSynonyms, namespaceSynonyms } = checkOptions(synonyms, {});
    return this.#extend(
      old,
      toRecord({ prefix: old.prefix, namespace: old.namespace, prefixSynonyms, namespaceSynonyms }),
    );
  }

  /** Removes the record of a prefix or synonym, with all its spellings, and gives it back. */
  remove(prefix: string): PrefixRecord | undefined {
    const record = this.get(prefix);
    if (!record) return undefined;
    this.#records.delete(record);
    for (const spelling of prefixesOf(record)) {
      const lower = spelling.toLowerCase();
      this.#byPrefix.delete(spelling);
      this.#byLowerCase.set(lower, this.#byLowerCase.get(lower)?.filter((other) => other !== record) ?? []);
    }
    for (const spelling of namespacesOf(record)) this.#byNamespace.set(spelling, undefined);
    return record;
  }

  /** The record of a prefix or synonym. With `anyCase`, the exact spelling still comes first. */
  get(prefix: string, options?: { readonly anyCase?: boolean }): PrefixRecord | undefined {
    if (prefix === undefined || prefix === null) return undefined;
    const record = this.#byPrefix.get(checkText(prefix, "a prefix"));
    return record ?? (options?.anyCase ? this.#byLowerCase.get(prefix.toLowerCase())?.[0] : undefined);
  }

  /** The record of exactly this namespace or synonym. */
  getByNamespace(namespace: string): PrefixRecord | undefined {
    return this.#byNamespace.get(checkText(namespace, "a namespace"))?.record;
  }

  /** The namespace object of a prefix. Throws if the prefix is unknown. */
  namespace<Term extends string = string>(prefix: string): Namespace<Term> {
    return namespace(this.get(prefix)?.namespace ?? throwNoMatch(prefix, "standardizePrefix"));
  }

  /** Splits a URI after its longest known namespace. */
  parseUri(uri: string): Reference | undefined {
    const match = this.#longest(uri);
    return match && { prefix: match.value.record.prefix, localId: uri.slice(match.key.length) };
  }

  parseCurie(curie: string): Reference | undefined {
    const parts = splitCurie(curie);
    const record = parts && this.#byPrefix.get(parts.prefix);
    return record && { prefix: record.prefix, localId: parts.localId };
  }

  /** Reads the text as a URI if it can, and else as a CURIE. */
  parse(uriOrCurie: string): Reference | undefined {
    return this.parseUri(uriOrCurie) ?? this.parseCurie(uriOrCurie);
  }

  compress(uri: string): string | undefined {
    const match = this.#longest(uri);
    return match && match.value.lead + uri.slice(match.key.length);
  }

  expand(curie: CurieInput): string | undefined {
    const parts = toReference(curie);
    const record = parts && this.#byPrefix.get(parts.prefix);
    return record && record.namespace + parts.localId;
  }

  /** The URI in each namespace of the record, the standard one first; none if the prefix is unknown. */
  expandAll(curie: CurieInput): string[] {
    const parts = toReference(curie);
    const record = parts && this.#byPrefix.get(parts.prefix);
    return record ? namespacesOf(record).map((spelling) => spelling + parts.localId) : [];
  }

  standardizePrefix(prefix: string): string | undefined {
    return this.get(prefix)?.prefix;
  }

  standardizeCurie(curie: string): string | undefined {
    return toCurie(this.parseCurie(curie));
  }

  standardizeUri(uri: string): string | undefined {
    const match = this.#longest(uri);
    return match && match.value.record.namespace + uri.slice(match.key.length);
  }

  compressOrStandardize(uriOrCurie: string): string | undefined {
    return toCurie(this.parse(uriOrCurie));
  }

  expandOrStandardize(uriOrCurie: string): string | undefined {
    return this.standardizeUri(uriOrCurie) ?? this.expand(uriOrCurie);
  }

  /** Whether it expands. */
  isCurie(text: string): boolean {
    return this.parseCurie(text) !== undefined;
  }

  /** Whether it compresses. */
  isUri(text: string): boolean {
    return this.#longest(text) !== undefined;
  }

  #extend(old: PrefixRecord, more: Omit<PrefixRecord, "prefix" | "namespace">): PrefixRecord {
    const record = toRecord({
      ...old,
      prefixSynonyms: [...old.prefixSynonyms, ...more.prefixSynonyms],
      namespaceSynonyms: [...old.namespaceSynonyms, ...more.namespaceSynonyms],
      pattern: old.pattern ?? more.pattern,
    });
    this.#refuseRivals(record, old);
    this.remove(old.prefix);
    return this.add(record);
  }

  #refuseRivals(record: PrefixRecord, except?: PrefixRecord): void {
    const other = (rival: PrefixRecord | undefined): PrefixRecord | undefined =>
      rival === except ? undefined : rival;
    for (const prefix of prefixesOf(record)) refuseRival(record, "prefix", prefix, other(this.get(prefix)));
    for (const spelling of namespacesOf(record))
      refuseRival(record, "namespace", spelling, other(this.getByNamespace(spelling)));
  }

  #longest(uri: string): Entry<Spelling> | undefined {
    return this.#byNamespace.longest(checkText(uri, "a URI"));
  }
}

/** The records that have a spelling of this one: first by its prefix, then by a namespace, then by a synonym. */
export function rivalsOf(converter: Converter, record: NewRecord, anyCase = false): PrefixRecord[] {
  const all = [
    converter.get(record.prefix, { anyCase }),
    ...namespacesOf(record).map((spelling) => converter.getByNamespace(spelling)),
    ...prefixesOf(record).map((spelling) => converter.get(spelling, { anyCase })),
  ];
  return all.filter((rival) => rival !== undefined);
}

/** The very converter, or else a new one of these prefixes. */
export function toConverter(given: PrefixesInput): Converter {
  return isConverter(given) ? given : new Converter(given);
}

/** Also one of another copy of this library, as a program has that both imports and requires it. */
export function isConverter(given: unknown): given is Converter {
  return typeof (given as Converter | undefined)?.getByNamespace === "function";
}

function toCurie(reference: Reference | undefined): string | undefined {
  return reference && `${reference.prefix}:${reference.localId}`;
}

function refuseRival(
  record: PrefixRecord,
  half: string,
  spelling: string,
  rival: PrefixRecord | undefined,
): void {
  if (!rival) return;
  const [first, second] = [rival, record].map(
    ({ prefix, namespace }) => `${quote(prefix)} (${quote(namespace)})`,
  );
  throw new PrefixError(
    "conflict",
    `the records ${first} and ${second} both have the ${half} ${quote(spelling)}`,
  );
}

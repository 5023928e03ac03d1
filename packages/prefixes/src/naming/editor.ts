import { Converter } from "../converter.js";
import { PrefixError, quote } from "../prefix-error.js";
import { type NewRecord, namespacesOf, type PrefixRecord, prefixesOf } from "../record.js";
import type { Change } from "./change.js";
import { type Named, Namer } from "./namer.js";

export interface Outcome {
  readonly status: "stored" | "namespace_taken" | "prefix_taken";
  /** Of the record that was stored, or of the one that stood in its way. */
  readonly prefix: string;
  readonly namespace: string;
}

/** The rules for writing to a shared context. It works on a copy, and tells what it changed. */
export class Editor {
  readonly #converter: Converter;
  readonly #namer: Namer;
  #removed = new Set<string>();
  #added = new Set<PrefixRecord>();

  constructor(records: Iterable<NewRecord> = []) {
    this.#converter = new Converter(records);
    this.#namer = new Namer(this.#converter);
  }

  /** The first prefix of a namespace wins. */
  store(record: NewRecord): Outcome {
    const converter = this.#converter;
    const byNamespace = namespacesOf(record)
      .map((spelling) => converter.getByNamespace(spelling))
      .find(Boolean);
    const rival =
      byNamespace ??
      prefixesOf(record)
        .map((spelling) => converter.get(spelling))
        .find(Boolean);
    if (!rival) this.#added.add(converter.add(record));
    const { prefix, namespace } = rival ?? record;
    return { status: byNamespace ? "namespace_taken" : rival ? "prefix_taken" : "stored", prefix, namespace };
  }

  /** Throws, and changes nothing, if the prefix is unknown or another record has one of the spellings. */
  addSynonyms(prefix: string, prefixes: readonly string[], namespaces: readonly string[]): PrefixRecord {
    const old = this.#converter.get(prefix);
    const record = this.#converter.addSynonyms(prefix, {
      prefixSynonyms: prefixes,
      namespaceSynonyms: namespaces,
    });
    this.#forget(old as PrefixRecord);
    this.#added.add(record);
    return record;
  }

  /** Passes over a synonym that the record lacks. Throws if the prefix is unknown, or a spelling is a standard one. */
  removeSynonyms(prefix: string, prefixes: readonly string[], namespaces: readonly string[]): PrefixRecord {
    const old = this.#converter.get(this.#converter.strict.standardizePrefix(prefix)) as PrefixRecord;
    const [gonePrefixes, goneNamespaces] = [new Set(prefixes), new Set(namespaces)];
    if (gonePrefixes.has(old.prefix) || goneNamespaces.has(old.namespace))
      throw new PrefixError(
        "invalid",
        `${quote(old.prefix)} and ${quote(old.namespace)} are no synonyms, and go only with their whole record`,
      );
    this.remove(prefix);
    const record = this.#converter.add({
      ...old,
      prefixSynonyms: old.prefixSynonyms.filter((synonym) => !gonePrefixes.has(synonym)),
      namespaceSynonyms: old.namespaceSynonyms.filter((synonym) => !goneNamespaces.has(synonym)),
    });
    this.#added.add(record);
    return record;
  }

  remove(prefix: string): PrefixRecord | undefined {
    const record = this.#converter.remove(prefix);
    if (record) this.#forget(record);
    return record;
  }

  getOrGenerate(namespace: string): Named {
    const named = this.#namer.getOrGenerate(namespace);
    if (named.generated) this.#added.add(this.#converter.get(named.prefix) as PrefixRecord);
    return named;
  }

  /** What has changed since the last call, if anything. */
  takeChange(): Change | undefined {
    const change = { removed: [...this.#removed], added: [...this.#added] };
    this.#removed = new Set();
    this.#added = new Set();
    return change.removed.length + change.added.length > 0 ? change : undefined;
  }

  #forget(record: PrefixRecord): void {
    if (!this.#added.delete(record)) this.#removed.add(record.prefix);
  }
}

import { checkOptions, isIterable, isPlainObject, oneOrMany, refuse } from "./arguments.js";
import { type Blocked, tellBlocked, toMappings } from "./contexts/mapping.js";
import { throwNoMatch } from "./conversions.js";
import { Converter, isConverter, rivalsOf, toConverter } from "./converter.js";
import { PrefixError, quote } from "./prefix-error.js";
import { namespacesOf, type PrefixesInput, type PrefixRecord, prefixesOf, toRecords } from "./record.js";

// Each of these gives a new converter, and leaves the given ones alone.

/** From a prefix or a namespace of a record to what it gets. */
type Changes = Readonly<Record<string, string>> | Iterable<readonly [string, string]>;

interface ChainOptions {
  /** Prefixes and namespaces that differ only in case count as overlapping. */
  readonly anyCase?: boolean;
  /** Is told of each mapping that the result lacks, since its two halves belong to two earlier records. */
  readonly onBlocked?: (blocked: Blocked) => void;
}

/**
 * Joins converters. The earlier wins, and the spellings of a later record that overlaps become its synonyms. The last
 * argument may be options.
 */
export function chain(...given: (PrefixesInput | readonly Converter[] | ChainOptions)[]): Converter {
  const { anyCase = false, onBlocked } = isOptions(given.at(-1))
    ? checkOptions(given.pop() as ChainOptions, { anyCase: "boolean", onBlocked: "function" })
    : {};
  const converters = given.flatMap((item) => (Array.isArray(item) && item.some(isConverter) ? item : [item]));
  const chained = new Converter();
  /** From each namespace in lower case to a prefix of its record. */
  const folded = new Map<string, string>();
  for (const [context, converter] of converters.entries()) {
    for (const later of toRecords(converter)) {
      const namespaces = namespacesOf(later);
      const byCase = anyCase
        ? namespaces.map((namespace) => folded.get(namespace.toLowerCase())).find(Boolean)
        : undefined;
      const earlier = rivalsOf(chained, later, anyCase)[0] ?? (byCase ? chained.get(byCase) : undefined);
      const free = {
        prefixSynonyms: prefixesOf(later).filter((prefix) => !chained.get(prefix)),
        namespaceSynonyms: namespaces.filter((namespace) => !chained.getByNamespace(namespace)),
      };
      const record = chained.add(earlier ? { ...earlier, ...free, pattern: later.pattern } : later, {
        merge: true,
      });
      if (anyCase)
        for (const namespace of free.namespaceSynonyms) folded.set(namespace.toLowerCase(), record.prefix);
      if (onBlocked) tellBlocked(chained, toMappings(later), context, onBlocked);
    }
  }
  return chained;
}

/** An object of prefixes has only strings. */
function isOptions(given: unknown): boolean {
  if (!isPlainObject(given) || isConverter(given)) return false;
  const entries = Object.entries(given);
  return (
    entries.length > 0 &&
    entries.every(([key, value]) => /^(anyCase|onBlocked)$/.test(key) && typeof value !== "string")
  );
}

/**
 * `own`, and whatever of `others` does not stand against it. Unlike in a chain, a prefix that both have gets no second
 * namespace, whose URIs would be compressed to CURIEs that mean something else.
 */
export function overlay(own: Converter, others: Converter): Converter {
  const all = new Converter(own);
  for (const record of others) {
    const [prefix, ...prefixSynonyms] = prefixesOf(record).filter((spelling) => !own.get(spelling));
    const namespaces = namespacesOf(record);
    const same = namespaces.map((spelling) => own.getByNamespace(spelling)).find(Boolean);
    if (!same && prefix !== undefined) all.add({ ...record, prefix, prefixSynonyms });
    if (!same) continue;
    const free = {
      prefixSynonyms: prefix === undefined ? [] : [prefix, ...prefixSynonyms],
      namespaceSynonyms: namespaces.filter((spelling) => !own.getByNamespace(spelling)),
    };
    all.add({ ...same, ...free, pattern: record.pattern }, { merge: true });
  }
  return all;
}

/** The records of these prefixes or synonyms. Unknown ones are passed over. */
export function subset(given: PrefixesInput, prefixes: string | Iterable<string>): Converter {
  const converter = toConverter(given);
  return new Converter(new Set([...oneOrMany(prefixes)].flatMap((prefix) => converter.get(prefix) ?? [])));
}

/** Gives records new prefixes. An old one stays as a synonym, unless the same call gives it to another record. */
export function renamePrefixes(converter: PrefixesInput, renames: Changes): Converter {
  return change(converter, renames, (record, prefix, taken) => ({
    ...record,
    prefix,
    prefixSynonyms: prefixesOf(record).filter((old) => !taken.has(old)),
  }));
}

/** Gives records, each named by a prefix or a namespace, new namespaces. An old one stays as a synonym, unless the same call gives it to another record. */
export function movePrefixes(converter: PrefixesInput, moves: Changes): Converter {
  return change(converter, moves, (record, namespace, taken) => ({
    ...record,
    namespace,
    namespaceSynonyms: namespacesOf(record).filter((old) => !taken.has(old)),
  }));
}

function change(
  given: PrefixesInput,
  changes: Changes,
  apply: (record: PrefixRecord, spelling: string, taken: Set<string>) => PrefixRecord,
): Converter {
  const converter = toConverter(given);
  if (!isIterable(changes) && !isPlainObject(changes)) refuse("an object or a Map of changes", changes);
  const pairs = isIterable(changes) ? [...changes] : Object.entries(changes);
  for (const pair of pairs) if (!Array.isArray(pair)) refuse("a pair of a prefix and its change", pair);
  const taken = new Set(pairs.map(([, spelling]) => spelling));
  const wanted = new Map<PrefixRecord, string>();
  const changed = new Map<PrefixRecord, PrefixRecord>();
  for (const [prefix, spelling] of pairs) {
    const byNamespace = typeof prefix === "string" ? converter.getByNamespace(prefix) : undefined;
    const record = converter.get(prefix) ?? byNamespace ?? throwNoMatch(prefix, "standardizePrefix");
    const other = wanted.get(record) ?? spelling;
    if (other !== spelling)
      throw new PrefixError(
        "conflict",
        `the record ${quote(record.prefix)} is given both ${quote(other)} and ${quote(spelling)}`,
      );
    wanted.set(record, spelling);
    changed.set(record, apply(record, spelling, taken));
  }
  return new Converter([...converter].map((record) => changed.get(record) ?? record));
}

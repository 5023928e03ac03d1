import { isIterable, isPlainObject, oneOrMany, refuse } from "./arguments.js";
import { throwNoMatch } from "./conversions.js";
import { Converter, isConverter, toConverter } from "./converter.js";
import { namespacesOf, type PrefixesInput, type PrefixRecord, prefixesOf, toRecords } from "./record.js";

// Each of these gives a new converter, and leaves the given ones alone.

/** From a prefix to what it gets. */
type Changes = Readonly<Record<string, string>> | Iterable<readonly [string, string]>;

/** Joins converters. The earlier wins, and the spellings of a later record that overlaps become its synonyms. */
export function chain(...given: (PrefixesInput | readonly Converter[])[]): Converter {
  const converters = given.flatMap((item) => (Array.isArray(item) && item.some(isConverter) ? item : [item]));
  const chained = new Converter();
  for (const later of converters.flatMap(toRecords)) {
    const prefixes = prefixesOf(later);
    const namespaces = namespacesOf(later);
    const earlier = [
      chained.get(later.prefix),
      ...namespaces.map((namespace) => chained.getByNamespace(namespace)),
      ...prefixes.map((prefix) => chained.get(prefix)),
    ].find(Boolean);
    if (!earlier) {
      chained.add(later);
      continue;
    }
    chained.remove(earlier.prefix);
    chained.add({
      ...earlier,
      pattern: earlier.pattern ?? later.pattern,
      prefixSynonyms: [...earlier.prefixSynonyms, ...prefixes.filter((prefix) => !chained.get(prefix))],
      namespaceSynonyms: [
        ...earlier.namespaceSynonyms,
        ...namespaces.filter((namespace) => !chained.getByNamespace(namespace)),
      ],
    });
  }
  return chained;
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

/** Gives prefixes new namespaces. An old one stays as a synonym, unless the same call gives it to another record. */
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
  const changed = new Map<PrefixRecord, PrefixRecord>();
  for (const [prefix, spelling] of pairs) {
    const record = converter.get(prefix) ?? throwNoMatch(prefix, "standardizePrefix");
    changed.set(record, apply(record, spelling, taken));
  }
  return new Converter([...converter].map((record) => changed.get(record) ?? record));
}

import { throwNoMatch } from "./conversions.js";
import { Converter } from "./converter.js";
import { type NewRecord, namespacesOf, type PrefixRecord, prefixesOf } from "./record.js";

// Each of these gives a new converter, and leaves the given ones alone.

/** Joins converters. The earlier wins, and the spellings of a later record that overlaps become its synonyms. */
export function chain(...converters: Iterable<NewRecord>[]): Converter {
  const chained = new Converter();
  for (const converter of converters) {
    for (const later of converter) {
      const [prefixes, namespaces] = [prefixesOf(later), namespacesOf(later)];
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
  }
  return chained;
}

/** The records of these prefixes or synonyms. Unknown ones are passed over. */
export function subset(converter: Converter, prefixes: Iterable<string>): Converter {
  return new Converter(new Set([...prefixes].flatMap((prefix) => converter.get(prefix) ?? [])));
}

/** Gives records new prefixes. An old one stays as a synonym, unless the same call gives it to another record. */
export function renamePrefixes(converter: Converter, renames: Readonly<Record<string, string>>): Converter {
  return change(converter, renames, (record, prefix, taken) => ({
    ...record,
    prefix,
    prefixSynonyms: prefixesOf(record).filter((old) => !taken.has(old)),
  }));
}

/** Gives prefixes new namespaces. An old one stays as a synonym, unless the same call gives it to another record. */
export function movePrefixes(converter: Converter, moves: Readonly<Record<string, string>>): Converter {
  return change(converter, moves, (record, namespace, taken) => ({
    ...record,
    namespace,
    namespaceSynonyms: namespacesOf(record).filter((old) => !taken.has(old)),
  }));
}

function change(
  converter: Converter,
  changes: Readonly<Record<string, string>>,
  apply: (record: PrefixRecord, spelling: string, taken: Set<string>) => PrefixRecord,
): Converter {
  const taken = new Set(Object.values(changes));
  const changed = new Map<PrefixRecord, PrefixRecord>();
  for (const [prefix, spelling] of Object.entries(changes)) {
    const record = converter.get(prefix) ?? throwNoMatch(prefix, "standardizePrefix");
    changed.set(record, apply(record, spelling, taken));
  }
  return new Converter([...converter].map((record) => changed.get(record) ?? record));
}

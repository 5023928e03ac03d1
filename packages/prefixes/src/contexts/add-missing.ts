import { namespacesOf, type PrefixRecord, prefixesOf } from "../record.js";

interface OpenRecord extends PrefixRecord {
  readonly prefixSynonyms: string[];
  readonly namespaceSynonyms: string[];
}

/**
 * Adds each spelling of the contexts that a merge by prefixmaps' rules has lost, and changes none that it has.
 * Those rules lose a whole record if one of its synonyms sorts before its prefix, as `cutg` does before `NCBITaxon`.
 */
export function addMissing(
  merged: readonly PrefixRecord[],
  contexts: readonly (readonly PrefixRecord[])[],
): PrefixRecord[] {
  const records: OpenRecord[] = [];
  const prefixes = new Set<string>();
  const byNamespace = new Map<string, OpenRecord>();
  const extend = (record: OpenRecord, morePrefixes: string[], moreNamespaces: string[]): void => {
    record.prefixSynonyms.push(...morePrefixes.filter((prefix) => prefix !== record.prefix));
    record.namespaceSynonyms.push(...moreNamespaces.filter((namespace) => namespace !== record.namespace));
    for (const prefix of morePrefixes) prefixes.add(prefix);
    for (const namespace of moreNamespaces) byNamespace.set(namespace, record);
  };
  const open = (record: PrefixRecord): OpenRecord => {
    const opened = { ...record, prefixSynonyms: [], namespaceSynonyms: [] };
    records.push(opened);
    return opened;
  };
  for (const record of merged) extend(open(record), prefixesOf(record), namespacesOf(record));

  /** The prefixes of the contexts in front, in lower case. In no case may they mean something else. */
  const inFront = new Set<string>();
  for (const context of contexts) {
    for (const record of context) {
      const same = byNamespace.get(record.namespace);
      const own = new Set(same && prefixesOf(same).map((prefix) => prefix.toLowerCase()));
      const isBlocked = (lower: string): boolean => inFront.has(lower) && !own.has(lower);
      const free = prefixesOf(record).filter(
        (prefix) => !prefixes.has(prefix) && !isBlocked(prefix.toLowerCase()),
      );
      const freeNamespaces = namespacesOf(record).filter((namespace) => !byNamespace.has(namespace));
      if (same) extend(same, free, freeNamespaces);
      else if (free[0] !== undefined) extend(open({ ...record, prefix: free[0] }), free, freeNamespaces);
    }
    for (const prefix of context.flatMap(prefixesOf)) inFront.add(prefix.toLowerCase());
  }
  return records;
}

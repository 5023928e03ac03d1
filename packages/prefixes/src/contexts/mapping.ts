import { type NewRecord, type PrefixRecord, toRecord } from "../record.js";

/** One fact of a context: a record's own pair, or a synonym beside the standard spelling of the other half. */
export interface Mapping {
  readonly prefix: string;
  readonly namespace: string;
  readonly role: "standard" | "prefixSynonym" | "namespaceSynonym";
  readonly pattern?: string;
}

export function toMappings(record: NewRecord): Mapping[] {
  const { prefix, namespace, prefixSynonyms, namespaceSynonyms, pattern } = toRecord(record);
  return [
    { prefix, namespace, role: "standard", pattern },
    ...prefixSynonyms.map((prefix): Mapping => ({ prefix, namespace, role: "prefixSynonym" })),
    ...namespaceSynonyms.map((namespace): Mapping => ({ prefix, namespace, role: "namespaceSynonym" })),
  ];
}

/** Makes a record of each standard mapping. A synonym whose other half is no record's standard one is left out. */
export function fromMappings(mappings: readonly Mapping[]): PrefixRecord[] {
  const records = mappings
    .filter(({ role }) => role === "standard")
    .map(({ role, ...pair }) => ({
      ...pair,
      prefixSynonyms: [] as string[],
      namespaceSynonyms: [] as string[],
    }));
  const byPrefix = new Map(records.map((record) => [record.prefix, record]));
  const byNamespace = new Map(records.map((record) => [record.namespace, record]));
  for (const { role, prefix, namespace } of mappings) {
    if (role === "prefixSynonym") byNamespace.get(namespace)?.prefixSynonyms.push(prefix);
    if (role === "namespaceSynonym") byPrefix.get(prefix)?.namespaceSynonyms.push(namespace);
  }
  return records;
}

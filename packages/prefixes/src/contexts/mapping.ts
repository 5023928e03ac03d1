import type { Converter } from "../converter.js";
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

/** A mapping of a context that the merged converter does not have. */
export interface Blocked {
  /** The context's place in the list, from 0. */
  readonly context: number;
  readonly prefix: string;
  readonly namespace: string;
}

export function tellBlocked(
  merged: Converter,
  mappings: readonly Mapping[],
  context: number,
  onBlocked: (blocked: Blocked) => void,
): void {
  for (const { prefix, namespace } of mappings) {
    const record = merged.get(prefix);
    if (!record || record !== merged.getByNamespace(namespace)) onBlocked({ context, prefix, namespace });
  }
}

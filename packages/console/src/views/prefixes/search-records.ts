import type { PrefixRecord } from "@idem/prefixes";

/** The records that have the text in any spelling and any case, or whose namespace it starts with. The best come first. */
export function searchRecords(records: readonly PrefixRecord[], text: string): PrefixRecord[] {
  const wanted = text.trim().toLowerCase();
  const rankOf = (record: PrefixRecord): number => {
    const prefixes = [record.prefix, ...record.prefixSynonyms].map((one) => one.toLowerCase());
    const namespaces = [record.namespace, ...record.namespaceSynonyms].map((one) => one.toLowerCase());
    return [
      prefixes.includes(wanted),
      prefixes.some((prefix) => prefix.startsWith(wanted)),
      prefixes.some((prefix) => prefix.includes(wanted)),
      namespaces.some((namespace) => namespace.includes(wanted) || wanted.startsWith(namespace)),
    ].indexOf(true);
  };
  return records
    .map((record) => ({ record, rank: rankOf(record) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank || a.record.prefix.localeCompare(b.record.prefix, "en"))
    .map(({ record }) => record);
}

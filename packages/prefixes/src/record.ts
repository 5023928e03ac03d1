import { PrefixError, quote } from "./prefix-error.js";

/** A prefix, its namespace, and the other spellings of each. */
export interface PrefixRecord {
  readonly prefix: string;
  readonly namespace: string;
  readonly prefixSynonyms: readonly string[];
  readonly namespaceSynonyms: readonly string[];
  /** A regular expression, in RE2's syntax, that the whole of a local ID must match. */
  readonly pattern?: string;
}

export type NewRecord = Pick<PrefixRecord, "prefix" | "namespace"> & Partial<PrefixRecord>;

/** The two halves of a CURIE. */
export interface Reference {
  readonly prefix: string;
  readonly localId: string;
}

/** Checks a record, and gives a frozen copy in which no spelling stands twice. */
export function toRecord(given: NewRecord): PrefixRecord {
  const { prefix, namespace, prefixSynonyms = [], namespaceSynonyms = [], pattern } = given;
  if (!Array.isArray(prefixSynonyms) || !Array.isArray(namespaceSynonyms))
    throw new PrefixError("invalid", "a record's synonyms must be arrays");
  const prefixes = [...new Set([prefix, ...prefixSynonyms])];
  const namespaces = [...new Set([namespace, ...namespaceSynonyms])];
  if ([...prefixes, ...namespaces].some((spelling) => typeof spelling !== "string"))
    throw new PrefixError("invalid", "a record's prefix, namespace and synonyms must be strings");
  const withColon = prefixes.find((spelling) => spelling.includes(":"));
  if (withColon)
    throw new PrefixError(
      "invalid",
      `the prefix ${quote(withColon)} holds a colon, at which a CURIE is split`,
    );
  if (namespaces.includes(""))
    throw new PrefixError("invalid", `the prefix ${quote(prefix)} has an empty namespace`);
  return Object.freeze({
    prefix,
    namespace,
    prefixSynonyms: Object.freeze(prefixes.slice(1)),
    namespaceSynonyms: Object.freeze(namespaces.slice(1)),
    ...(pattern ? { pattern } : {}),
  });
}

export function prefixesOf(record: NewRecord): string[] {
  return [record.prefix, ...(record.prefixSynonyms ?? [])];
}

export function namespacesOf(record: NewRecord): string[] {
  return [record.namespace, ...(record.namespaceSynonyms ?? [])];
}

/** Splits at the first colon, inside the brackets of a `[safe:curie]`. */
export function splitCurie(curie: string): Reference | undefined {
  const colon = curie.indexOf(":");
  if (colon < 0) return undefined;
  return curie.charCodeAt(0) === 0x5b && curie.endsWith("]")
    ? { prefix: curie.slice(1, colon), localId: curie.slice(colon + 1, -1) }
    : { prefix: curie.slice(0, colon), localId: curie.slice(colon + 1) };
}

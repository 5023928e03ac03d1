import { checkText, isIterable, isPlainObject, refuse } from "./arguments.js";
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

/** A record, or a prefix and its namespace. */
export type RecordInput = NewRecord | readonly [prefix: string, namespace: string];

/** A converter, a `Map`, an object from prefix to namespace, or one or many records or pairs. */
export type PrefixesInput =
  Iterable<NewRecord | readonly string[]> | Readonly<Record<string, string>> | RecordInput;

/** The two halves of a CURIE. */
export interface Reference {
  readonly prefix: string;
  readonly localId: string;
}

/** Turns any form of prefixes into records. It checks their types, and leaves their content to {@link toRecord}. */
export function toRecords(given: PrefixesInput): NewRecord[] {
  if (isOneRecord(given)) return [readRecord(given)];
  if (isIterable(given)) return Array.from(given as Iterable<unknown>, readRecord);
  if (isPlainObject(given)) return Object.entries(given).map(readRecord);
  return refuse("a converter, records, pairs, or an object from prefix to namespace", given);
}

/** Only a namespace has a colon. That tells a record from a map with the keys "prefix" and "namespace". */
export function isOneRecord(given: unknown): boolean {
  const [prefix, namespace] = halvesOf(given);
  const isPrefix = typeof prefix === "string" && !prefix.includes(":");
  return isPrefix && typeof namespace === "string" && namespace.includes(":");
}

function halvesOf(given: unknown): unknown[] {
  if (Array.isArray(given)) return given.length === 2 ? given : [];
  const { prefix, namespace } = (given ?? {}) as Partial<NewRecord>;
  return prefix === undefined || namespace === undefined ? [] : [prefix, namespace];
}

function readRecord(given: unknown): NewRecord {
  const halves = halvesOf(given);
  if (halves.length === 0) refuse("a record { prefix, namespace } or a pair [prefix, namespace]", given);
  const prefix = checkText(halves[0], "a prefix");
  const namespace = halves[1];
  if (typeof namespace !== "string") refuse(`the namespace of ${quote(prefix)} as a string`, namespace);
  if (Array.isArray(given)) return { prefix, namespace };
  const { prefixSynonyms = [], namespaceSynonyms = [], pattern } = given as NewRecord;
  for (const synonyms of [prefixSynonyms, namespaceSynonyms]) {
    if (!Array.isArray(synonyms)) refuse(`the synonyms of ${quote(prefix)} as an array`, synonyms);
    for (const synonym of synonyms) checkText(synonym, "a synonym");
  }
  if (pattern) checkText(pattern, "a pattern");
  return given as NewRecord;
}

/** Checks a record, and gives a frozen copy in which no spelling stands twice. */
export function toRecord(given: RecordInput): PrefixRecord {
  const record = readRecord(given);
  const { prefix, namespace, pattern } = record;
  const prefixes = [...new Set(prefixesOf(record))];
  const namespaces = [...new Set(namespacesOf(record))];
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
  const colon = checkText(curie, "a CURIE").indexOf(":");
  if (colon < 0) return undefined;
  return curie.charCodeAt(0) === 0x5b && curie.endsWith("]")
    ? { prefix: curie.slice(1, colon), localId: curie.slice(colon + 1, -1) }
    : { prefix: curie.slice(0, colon), localId: curie.slice(colon + 1) };
}

/** A CURIE as text, or as its two halves. */
export type CurieInput =
  | string
  | { readonly prefix: string; readonly localId: string | number | bigint }
  | readonly [prefix: string, localId: string | number | bigint];

export function toReference(curie: CurieInput): Reference | undefined {
  if (curie === undefined || curie === null) return undefined;
  if (typeof curie === "string") return splitCurie(curie);
  const halves = Array.isArray(curie) ? { prefix: curie[0], localId: curie[1] } : (curie as Reference);
  if (typeof halves?.prefix === "string" && isLocalId(halves.localId))
    return { prefix: halves.prefix, localId: String(halves.localId) };
  return refuse("a CURIE as a string, { prefix, localId } or [prefix, localId]", curie);
}

export function isLocalId(given: unknown): boolean {
  return typeof given === "string" || typeof given === "bigint" || Number.isFinite(given);
}

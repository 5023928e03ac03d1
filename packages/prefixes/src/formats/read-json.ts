import { quote } from "../prefix-error.js";
import { hasScheme } from "../scheme.js";
import { type Declaration, malformed, type OnNote, readEach } from "./declarations.js";
import type { JsonTree } from "./json-tree.js";
import { readJsonLd } from "./read-json-ld.js";

/** From prefix to namespace; or, in a priority map, to a list whose first is the standard one. */
export function readPlain(root: JsonTree, onNote: OnNote): Declaration[] {
  return readEach(root.entries("a prefix map"), onNote, ([prefix, value]) => {
    const what = `the namespace of ${quote(prefix)}`;
    const [namespace = "", ...namespaceSynonyms] = value.items().map((item) => item.string(what));
    if (namespace && !namespace.includes(":"))
      throw malformed(`${what}, ${quote(namespace)}, is no URI`, value.line);
    return { prefix, namespace, namespaceSynonyms, line: value.line };
  });
}

/** From namespace to prefix. A prefix's shortest namespace is its standard one, as in Python's curies. */
export function readReverse(root: JsonTree, onNote: OnNote): Declaration[] {
  const groups = new Map<string, { namespaces: string[]; line: number }>();
  readEach(root.entries("a reverse prefix map"), onNote, ([namespace, value]) => {
    const prefix = value.string(`the prefix of ${quote(namespace)}`);
    const group = groups.get(prefix) ?? { namespaces: [], line: value.line };
    group.namespaces.push(namespace);
    groups.set(prefix, group);
  });
  return [...groups].map(([prefix, { namespaces, line }]) => {
    const [namespace = "", ...namespaceSynonyms] = namespaces.sort((a, b) => a.length - b.length);
    return { prefix, namespace, namespaceSynonyms, line };
  });
}

export function readExtended(root: JsonTree, onNote: OnNote): Declaration[] {
  if (root.type !== "array") throw malformed("an extended prefix map must be an array", root.line);
  return readEach(root.items(), onNote, (record) => {
    const one = (key: string): string => {
      const value = record.get(key);
      if (!value) throw malformed(`a record must be an object with "${key}"`, record.line);
      return value.string(`"${key}"`);
    };
    const many = (key: string): string[] =>
      (record.get(key)?.items() ?? []).map((item) => item.string(`each of "${key}"`));
    return {
      prefix: one("prefix"),
      namespace: one("uri_prefix"),
      prefixSynonyms: many("prefix_synonyms"),
      namespaceSynonyms: many("uri_prefix_synonyms"),
      pattern: record.get("pattern")?.string('"pattern"'),
      line: record.line,
    };
  });
}

/** Tells the JSON formats apart by their shape. */
export function readAnyJson(root: JsonTree, onNote: OnNote): Declaration[] {
  if (root.type === "array") {
    const extended =
      root.items().every((item) => item.type === "object") && !root.items()[0]?.get("@context");
    const records =
      root.items().length === 0 || root.items().some((item) => item.get("prefix") ?? item.get("uri_prefix"));
    return extended && records ? readExtended(root, onNote) : readJsonLd(root, onNote);
  }
  const entries = root.entries("a prefix map");
  const nested = ["curie_map", "prefixes"]
    .map((key) => root.get(key))
    .find(
      (value) => value?.type === "object" || (value?.type === "array" && value.items()[0]?.type === "object"),
    );
  if (nested && !root.get("@context")) return readNested(root, nested, onNote);
  if (entries.some(([key, value]) => key.startsWith("@") || value.get("@id")))
    return readJsonLd(root, onNote);
  return entries.length > 0 && entries.every(([key]) => hasScheme(key))
    ? readReverse(root, onNote)
    : readPlain(root, onNote);
}

/** The `curie_map` of SSSOM, or the `prefixes` of a LinkML schema in any of their three forms. */
function readNested(root: JsonTree, prefixes: JsonTree, onNote: OnNote): Declaration[] {
  for (const name of root.get("default_curi_maps")?.items() ?? [])
    onNote({
      kind: "skipped",
      message: `the map ${quote(String(name.value))} that the schema names is not read`,
      line: name.line,
    });
  const entries: readonly (readonly [string, JsonTree])[] =
    prefixes.type === "array"
      ? prefixes.items().map((item) => ["", item] as const)
      : prefixes.entries("prefixes");
  return readEach(entries, onNote, ([key, value]) => {
    const prefix = value.get("prefix_prefix")?.string('"prefix_prefix"') ?? key;
    const spellings = (value.get("prefix_reference") ?? value).items();
    const [namespace = "", ...namespaceSynonyms] = spellings.map((item) =>
      item.string(`the namespace of ${quote(prefix)}`),
    );
    return { prefix, namespace, namespaceSynonyms, line: value.line };
  });
}

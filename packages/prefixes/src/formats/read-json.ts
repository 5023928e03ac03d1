import { quote } from "../prefix-error.js";
import { type Declaration, hasScheme, malformed, type OnNote } from "./declarations.js";
import type { JsonTree } from "./json-tree.js";
import { readJsonLd } from "./read-json-ld.js";

/** From prefix to namespace; or, in a priority map, to a list whose first is the standard one. */
export function readPlain(root: JsonTree): Declaration[] {
  return root.entries("a prefix map").map(([prefix, value]) => {
    const what = `the namespace of ${quote(prefix)}`;
    const [namespace = "", ...namespaceSynonyms] = value.items().map((item) => item.string(what));
    if (namespace && !namespace.includes(":"))
      throw malformed(`${what}, ${quote(namespace)}, is no URI`, value.line);
    return { prefix, namespace, namespaceSynonyms, line: value.line };
  });
}

/** From namespace to prefix. A prefix's shortest namespace is its standard one, as in Python's curies. */
export function readReverse(root: JsonTree): Declaration[] {
  const groups = new Map<string, { namespaces: string[]; line: number }>();
  for (const [namespace, value] of root.entries("a reverse prefix map")) {
    const prefix = value.string(`the prefix of ${quote(namespace)}`);
    const group = groups.get(prefix) ?? { namespaces: [], line: value.line };
    group.namespaces.push(namespace);
    groups.set(prefix, group);
  }
  return [...groups].map(([prefix, { namespaces, line }]) => {
    const [namespace = "", ...namespaceSynonyms] = namespaces.sort((a, b) => a.length - b.length);
    return { prefix, namespace, namespaceSynonyms, line };
  });
}

export function readExtended(root: JsonTree): Declaration[] {
  if (root.type !== "array") throw malformed("an extended prefix map must be an array", root.line);
  return root.items().map((record) => {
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
    return extended && records ? readExtended(root) : readJsonLd(root, onNote);
  }
  const entries = root.entries("a prefix map");
  if (entries.some(([key, value]) => key.startsWith("@") || value.get("@id")))
    return readJsonLd(root, onNote);
  return entries.length > 0 && entries.every(([key]) => hasScheme(key)) ? readReverse(root) : readPlain(root);
}

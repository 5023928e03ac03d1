import { mappings } from "../gen/mappings.js";
import { once } from "../once.js";
import type { Mapping } from "./mapping.js";
import { readPatterns } from "./patterns.js";
import { splitLines } from "./split-lines.js";

/** In the order of the letters in `gen/mappings.ts`. */
const columns = [
  "obo",
  "go",
  "linked_data",
  "prefixcc",
  "bioportal",
  "w3id",
  "bioregistry",
  "bioregistry.upper",
  "merged",
  "merged.monarch",
  "prefixcommons",
  "merged.oak",
  "bioregistry.full",
] as const;

/** A copy, so that a caller who sorts it does not mix the contexts up. */
export const builtInContexts = /* @__PURE__ */ columns.slice() as unknown as typeof columns;

export type BuiltInContext = (typeof columns)[number];

export function isBuiltIn(name: string): name is BuiltInContext {
  return (columns as readonly string[]).includes(name);
}

/** The first release let a stored context have these names. One that does comes first, since IDs depend on it. */
export function mayBeStored(name: string): boolean {
  return !isBuiltIn(name) || columns.indexOf(name) > columns.indexOf("prefixcommons");
}

const roles = { c: "standard", p: "prefixSynonym", n: "namespaceSynonym" } as const;

/**
 * A line of `mappings` has a letter for each context (the mapping's role there, or "-"), a prefix, a
 * namespace, and perhaps the Bioregistry prefix whose pattern applies. The order matters to a merge, and is
 * that of prefixmaps: by prefix in any case, then by role.
 */
export function readBuiltIn(name: BuiltInContext): Mapping[] {
  const column = columns.indexOf(name);
  const patterns = readPatterns();
  const rows = splitLines(mappings).flatMap((line) => {
    const letter = line[column] as keyof typeof roles | "-";
    if (letter === "-") return [];
    const [, prefix = "", namespace = "", owner = ""] = line.split("\t");
    const isOwner = name === "bioregistry.full" && letter === "c";
    const mapping = {
      prefix,
      namespace,
      role: roles[letter],
      pattern: patterns.get(isOwner ? prefix : owner),
    };
    return { mapping, key: `${prefix.toLowerCase()}\t${"cnp".indexOf(letter)}` };
  });
  return rows.sort((a, b) => (a.key < b.key ? -1 : a.key === b.key ? 0 : 1)).map((row) => row.mapping);
}

/** How many records each built-in context has. */
export const builtInSizes: () => ReadonlyMap<string, number> = /* @__PURE__ */ once(() => {
  const lines = splitLines(mappings);
  return new Map(columns.map((name, i) => [name, lines.filter((line) => line[i] === "c").length]));
});

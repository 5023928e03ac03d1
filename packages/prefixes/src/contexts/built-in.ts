import { readFileSync } from "node:fs";
import { once } from "../once.js";
import type { Mapping } from "./mapping.js";

/** In the order of the letters in `data/mappings.tsv`. */
export const builtInContexts = [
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
] as const;

export type BuiltInContext = (typeof builtInContexts)[number];

export function isBuiltIn(name: string): name is BuiltInContext {
  return (builtInContexts as readonly string[]).includes(name);
}

const roles = { c: "standard", p: "prefixSynonym", n: "namespaceSynonym" } as const;

/**
 * A line of `mappings.tsv` has a letter for each context (the mapping's role there, or "-"), a prefix, a
 * namespace, and perhaps the Bioregistry prefix whose pattern applies. The order matters to a merge, and is
 * that of prefixmaps: by prefix in any case, then by role.
 */
export function readBuiltIn(name: BuiltInContext): Mapping[] {
  const column = builtInContexts.indexOf(name);
  const patterns = readPatterns();
  const rows = readLines("mappings.tsv").flatMap((line) => {
    const letter = line[column] as keyof typeof roles | "-";
    if (letter === "-") return [];
    const [, prefix = "", namespace = "", owner = ""] = line.split("\t");
    const mapping = { prefix, namespace, role: roles[letter], pattern: patterns.get(owner) };
    return { mapping, key: `${prefix.toLowerCase()}\t${"cnp".indexOf(letter)}` };
  });
  return rows.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))).map((row) => row.mapping);
}

/** How many records each built-in context has. */
export const builtInSizes: () => ReadonlyMap<string, number> = once(() => {
  const lines = readLines("mappings.tsv");
  return new Map(builtInContexts.map((name, i) => [name, lines.filter((line) => line[i] === "c").length]));
});

/** Every prefix of the Bioregistry, in lower case, with its pattern if it has one. */
export function readPatterns(): Map<string, string | undefined> {
  return new Map(readLines("patterns.tsv").map((line) => line.split("\t") as [string, string | undefined]));
}

/** Decoded whole, one wide character would make V8 hold every line, and every result, at two bytes a character. */
function readLines(file: string): string[] {
  return readFileSync(new URL(`../../data/${file}`, import.meta.url), "latin1")
    .split("\n")
    .slice(0, -1)
    .map((line) => (/[\x80-\xff]/.test(line) ? Buffer.from(line, "latin1").toString() : line));
}

import { patterns } from "../gen/patterns.js";
import { splitLines } from "./split-lines.js";

/** Every prefix of the Bioregistry, in lower case, with its pattern if it has one. */
export function readPatterns(): Map<string, string | undefined> {
  return new Map(splitLines(patterns).map((line) => line.split("\t") as [string, string | undefined]));
}

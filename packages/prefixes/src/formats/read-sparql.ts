import { type Declaration, firstBindings, type OnNote } from "./declarations.js";
import { parseSparql } from "./parse-sparql.js";

export function readSparql(text: string, onNote: OnNote): Declaration[] {
  return firstBindings(parseSparql(text).declarations, onNote);
}

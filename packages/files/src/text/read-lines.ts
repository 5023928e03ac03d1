import { Batch, skip, tableOf } from "@idem/core";
import { mayHoldList } from "../values/find-values.js";
import { checkLength, countLines, type Text } from "./open-text.js";
import type { Row, Rows } from "./row.js";

/** Whole lines, as they stand in the file. */
export interface LineRun {
  readonly text: string;
  /** The number of the first, from 1. */
  readonly line: number;
  readonly count: number;
}

const [LF, CR] = [0x0a, 0x0d];
/** What a line is trimmed of, quoted for, or checked for. */
// biome-ignore lint/complexity/useRegexLiterals: TypeScript takes the flag v only for a later target
const unusual = new RegExp('[[\\s\\p{Cc}"\\u200B\\u2060\\uFFFD]--[\\r\\n]]', "v");
/** ASCII that neither `unusual` nor `mayHoldList` has need of. */
const harmless = tableOf("!#-+\\--:<-{}~");
/** What starts a comment, an IRI in brackets or a formula. */
const unusualStart = tableOf("#!<=+@\\-");

export async function* readLineRuns(input: Text): AsyncGenerator<LineRun, void> {
  let line = 1;
  let rest = "";
  for await (const chunk of input.chunks) {
    const lastFeed = chunk.lastIndexOf("\n");
    const end = 1 + (chunk.includes("\r", lastFeed) ? chunk.lastIndexOf("\r") : lastFeed);
    const text = end > 0 ? rest + chunk.slice(0, end) : "";
    rest = end > 0 ? chunk.slice(end) : rest + chunk;
    const count = countLines(text);
    checkLength(rest, input, line + count);
    yield { text, line, count };
    line += count;
  }
  if (rest) yield { text: rest, line, count: 1 };
}

export function joinRuns(runs: readonly LineRun[]): LineRun {
  const count = runs.reduce((sum, run) => sum + run.count, 0);
  return { text: runs.map(({ text }) => text).join(""), line: runs[0]?.line ?? 1, count };
}

export async function* readLines(input: Text): Rows {
  for await (const run of readLineRuns(input)) yield rowsOf(run);
}

export function rowsOf({ text, line, count }: LineRun): Row[] {
  const parts = text.split(/(\r\n?|\n)/);
  return Array.from({ length: count }, (_, i) => {
    const cell = parts[i * 2] as string;
    const value = cell.trim();
    return { line: line + i, values: value ? [value] : [], cells: [cell], end: parts[i * 2 + 1] ?? "" };
  });
}

/** The values of {@link rowsOf}, with no string or row for any of them; or nothing if some line is unusual. */
export function packLines({ text, count }: LineRun): Batch | undefined {
  const bytes = Buffer.from(text);
  const starts = new Uint32Array(count);
  const ends = new Uint32Array(count);
  const values = findLines(bytes, starts, ends, () => unusual.test(text) || mayHoldList.test(text));
  return values < 0 ? undefined : new Batch(bytes, starts.subarray(0, values), ends.subarray(0, values));
}

/** Gives the number of lines that are not empty, or -1. `isUnusual` is asked at the first byte that is not harmless. */
function findLines(bytes: Buffer, starts: Uint32Array, ends: Uint32Array, isUnusual: () => boolean): number {
  let values = 0;
  let hasAsked = false;
  for (let at = 0; at < bytes.length; at++) {
    const start = at;
    for (; ; at++) {
      at = skip(harmless, bytes, at, bytes.length);
      if (at === bytes.length || bytes[at] === LF || bytes[at] === CR) break;
      if (!hasAsked && isUnusual()) return -1;
      hasAsked = true;
    }
    if (at === start) continue;
    if (unusualStart[bytes[start] as number]) return -1;
    starts[values] = start;
    ends[values++] = at;
  }
  return values;
}

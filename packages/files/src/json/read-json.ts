import { badLine } from "../errors/file-error.js";
import { checkLength, countLines, type Text } from "../text/open-text.js";
import type { Row, Rows } from "../text/row.js";

const DEEPEST = 100_000;

/** Finds where JSON values end, across chunks, without reading them. The server checks them, exactly. */
export class JsonScanner {
  readonly #stops: string;
  #depth = 0;
  #inString = false;
  /** Where to go on in the next text: 1 if this one ended in the middle of an escape. */
  #skip = 0;

  /** `stops` are the characters to stop at, outside of every string, array and object. */
  constructor(stops: string) {
    this.#stops = stops;
  }

  /** The index of the next stop, or -1. */
  next(text: string, from: number): number {
    let at = from + this.#skip;
    for (; at < text.length; at++) {
      const character = text[at] as string;
      if (this.#inString) {
        if (character === "\\") at++;
        else if (character === '"') this.#inString = false;
      } else if (character === '"') this.#inString = true;
      else if (this.#depth <= 0 && this.#stops.includes(character)) break;
      else if (character === "{" || character === "[") this.#depth++;
      else if (character === "}" || character === "]") this.#depth--;
    }
    this.#skip = Math.max(0, at - text.length);
    return at < text.length ? at : -1;
  }
}

interface Piece {
  readonly line: number;
  readonly text: string;
  /** The character that ended it; "" at the end of the input. */
  readonly stop: string;
}

/** Cuts the text after its first `skip` characters at each stop. After a "]", the rest is one piece. */
async function* cut(input: Text, skip: number, stops: string): AsyncGenerator<Piece[], void> {
  const scanner = new JsonScanner(stops);
  let closed = false;
  let line = 1 + countLines(input.head.slice(0, skip));
  let held = "";
  const toPiece = (last: string, stop: string): Piece => {
    const whole = held + last;
    const piece = { line: line + countLines(whole.slice(0, whole.search(/\S|$/))), text: whole.trim(), stop };
    line += countLines(whole);
    held = "";
    return piece;
  };
  let start = skip;
  for await (const chunk of input.chunks) {
    const pieces: Piece[] = [];
    while (!closed) {
      const at = scanner.next(chunk, start);
      if (at < 0) break;
      const stop = chunk[at] as string;
      pieces.push(toPiece(chunk.slice(start, at), stop));
      if (stop === "\r" || (stop === "\n" && chunk[at - 1] !== "\r")) line++;
      closed = stop === "]";
      start = at + 1;
    }
    held += chunk.slice(start);
    start = 0;
    checkLength(held, input, line);
    yield pieces;
  }
  yield [toPiece("", "")];
}

/** Documents that each start on a new line, and may span several. */
export async function* readDocuments(input: Text): Rows {
  for await (const pieces of cut(input, 0, "\r\n"))
    yield pieces.flatMap(({ line, text }) => (text ? { line, values: [text] } : []));
}

/** The elements of the array that the first `skip` characters open. `onRest` gets the text after its end. */
export async function* readElements(input: Text, skip: number, onRest?: (rest: string) => void): Rows {
  let state: "start" | "inside" | "after" = "start";
  const toRows = ({ line, text, stop }: Piece): Row[] => {
    if (state === "after") {
      if (text && !onRest)
        throw badLine(input.name, line, "text follows the array; for one array a line, give --format jsonl");
      onRest?.(text);
      return [];
    }
    if (stop === "") throw badLine(input.name, line, "the array is not closed; is the file cut short?");
    const empty = state === "start" && stop === "]" && text === "";
    state = stop === "]" ? "after" : "inside";
    if (empty) return [];
    return [{ line, values: [text], fault: text ? undefined : "an element of the array is missing" }];
  };
  for await (const pieces of cut(input, skip, ",]")) yield pieces.flatMap(toRows);
}

/** Whether the text nests deeper than `deepest`, or has more than `ofArrays` arrays each right within the last. */
export function isTooDeep(json: string, deepest: number, ofArrays = deepest): boolean {
  /** For each open value, how many arrays end with it. */
  const open: number[] = [];
  let isInString = false;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') isInString = !isInString;
    else if (isInString) at += character === "\\" ? 1 : 0;
    else if (character === "}" || character === "]") open.pop();
    else if (character === "{" || character === "[") {
      const arrays = character === "[" ? (open.at(-1) ?? 0) + 1 : 0;
      if (open.push(arrays) > deepest || arrays > ofArrays) return true;
    }
  }
  return false;
}

/** The value of a JSON text, or `undefined` if it is none, or is nested so deep that it could fill the heap. */
export function tryParse(json = ""): unknown {
  if (json.length > DEEPEST && isTooDeep(json, DEEPEST)) return undefined;
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** Valid JSON on one line, with no tab, and with its numbers as they were written. */
export function toOneLine(json: string): string {
  if (!/[\t\r\n]/.test(json)) return json;
  // A pattern for a whole string would overflow the stack on one with millions of escapes.
  let isInString = false;
  return json.replace(/\\.|"|[ \t\r\n]+/g, (mark) => {
    if (mark === '"') isInString = !isInString;
    return isInString || mark === '"' ? mark : "";
  });
}

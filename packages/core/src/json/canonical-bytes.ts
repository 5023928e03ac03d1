// The fast way to the canonical form, for the JSON that most documents are. It works on bytes and allocates
// nothing but its result. It only ever copies tokens that are canonical as they stand, drops white space and
// sorts members. At anything else, valid or not, it gives up, and the full canonicaliser decides.

import { textBytes } from "../runtime.js";

const LONGEST_TEXT = 2 ** 15;
/** Sorting an object moves all that it holds, so depth multiplies the time. */
export const DEEPEST = 16;
/** A number this short, with no exponent and no spare zero, is written as RFC 8785 would. */
export const LONGEST_NUMBER = 21;
/** Members are sorted by insertion. */
const MOST_MEMBERS = 128;

const [QUOTE, COMMA, MINUS, DOT, ZERO, COLON, BACKSLASH] = [0x22, 0x2c, 0x2d, 0x2e, 0x30, 0x3a, 0x5c];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
const shortEscapes = new TextEncoder().encode('"\\bfnrt');
const literals = ["true", "false", "null"].map((word) => new TextEncoder().encode(word));

const ROOM = LONGEST_TEXT * 3 + 1;
const input = textBytes(new ArrayBuffer(ROOM));
/** Its second half is room to sort in. */
const output = textBytes(new ArrayBuffer(ROOM * 2));
/** Where each member of the open objects starts and ends in the output. */
const starts = new Int32Array(DEEPEST * MOST_MEMBERS);
const ends = new Int32Array(DEEPEST * MOST_MEMBERS);
let at = 0;
let out = 0;

/** The canonical form of well-formed text, or `undefined` if this way cannot tell. */
export function tryCanonicalBytes(text: string): string | undefined {
  if (text.length > LONGEST_TEXT) return undefined;
  const length = input.write(text);
  // No token holds a NUL, so every loop stops here.
  input[length] = 0;
  at = 0;
  out = 0;
  if (!value(0) || peek() !== 0 || at !== length) return undefined;
  return length === text.length ? output.toString("latin1", 0, out) : output.toString("utf8", 0, out);
}

function peek(): number {
  let byte = input[at] as number;
  while (byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09) byte = input[++at] as number;
  return byte;
}

function take(byte: number): boolean {
  if (peek() !== byte) return false;
  output[out++] = input[at++] as number;
  return true;
}

function value(depth: number): boolean {
  const byte = peek();
  if (byte === QUOTE) return string(false);
  if (byte === OPEN_OBJECT) return depth < DEEPEST && object(depth + 1);
  if (byte === OPEN_ARRAY) return depth < DEEPEST && array(depth + 1);
  if (byte <= 0x39) return number();
  const literal = literals[byte === 0x74 ? 0 : byte === 0x66 ? 1 : 2] as Uint8Array;
  for (let i = 0; i < literal.length; i++) {
    if (input[at++] !== literal[i]) return false;
    output[out++] = literal[i] as number;
  }
  return true;
}

/** A key must be ASCII with no escape, for its bytes to sort as RFC 8785 wants. */
function string(isKey: boolean): boolean {
  let from = at + 1;
  let to = out;
  output[to++] = QUOTE;
  for (let byte = 0; byte !== QUOTE; ) {
    byte = input[from++] as number;
    output[to++] = byte;
    if (byte < 0x20 || (isKey && byte > 0x7f)) return false;
    if (byte !== BACKSLASH) continue;
    if (isKey || !shortEscapes.includes(input[from] as number)) return false;
    output[to++] = input[from++] as number;
  }
  at = from;
  out = to;
  return true;
}

function digits(): boolean {
  const start = at;
  while ((input[at] as number) >= ZERO && (input[at] as number) <= 0x39)
    output[out++] = input[at++] as number;
  return at > start;
}

/** An exponent is left unread, and so fails the caller. */
function number(): boolean {
  const start = at;
  if (input[at] === MINUS) output[out++] = input[at++] as number;
  const first = at;
  if (!digits() || (input[first] === ZERO && at > first + 1)) return false;
  if (input[at] !== DOT) return at - start <= LONGEST_NUMBER && (input[first] !== ZERO || first === start);
  output[out++] = input[at++] as number;
  const fraction = at;
  if (!digits() || input[at - 1] === ZERO || at - start > LONGEST_NUMBER) return false;
  // From six zeros after "0." on, the canonical form has an exponent.
  let zeros = 0;
  while (input[first] === ZERO && input[fraction + zeros] === ZERO) zeros++;
  return zeros < 6;
}

function array(depth: number): boolean {
  take(OPEN_ARRAY);
  if (take(CLOSE_ARRAY)) return true;
  do if (!value(depth)) return false;
  while (take(COMMA));
  return take(CLOSE_ARRAY);
}

function object(depth: number): boolean {
  take(OPEN_OBJECT);
  if (take(CLOSE_OBJECT)) return true;
  const first = (depth - 1) * MOST_MEMBERS;
  const opened = out;
  let last = first;
  let moved = false;
  do {
    const start = out;
    if (last - first === MOST_MEMBERS || peek() !== QUOTE || !string(true) || !take(COLON) || !value(depth))
      return false;
    let place = last++;
    for (; place > first; place--) {
      const order = compareKeys(starts[place - 1] as number, start);
      if (order === 0) return false;
      if (order < 0) break;
      starts[place] = starts[place - 1] as number;
      ends[place] = ends[place - 1] as number;
      moved = true;
    }
    starts[place] = start;
    ends[place] = out;
  } while (take(COMMA));

  if (moved) {
    output.copyWithin(ROOM + opened, opened, out);
    for (let i = first, to = opened; i < last; i++) {
      for (let from = ROOM + (starts[i] as number), end = ROOM + (ends[i] as number); from < end; )
        output[to++] = output[from++] as number;
      output[to++] = COMMA;
    }
  }
  return take(CLOSE_OBJECT);
}

function compareKeys(a: number, b: number): number {
  for (let i = 1; ; i++) {
    const x = output[a + i] as number;
    const y = output[b + i] as number;
    if (x === QUOTE || y === QUOTE) return Number(x !== QUOTE) - Number(y !== QUOTE);
    if (x !== y) return x - y;
  }
}

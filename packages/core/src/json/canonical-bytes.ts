// The fast way to the canonical form, for the JSON that most documents are. It works on bytes and allocates
// nothing. It only ever copies tokens that are canonical as they stand, drops white space and
// sorts members. At anything else, valid or not, it gives up, and the full canonicaliser decides.

import type { BatchBuilder } from "../batch/batch-builder.js";
import { copyBytes, viewOf } from "../batch/bytes.js";

const MOST_BYTES = 2 ** 17;
/** Sorting an object moves all that it holds, so depth multiplies the time. */
export const DEEPEST = 16;
/** A number this short, with no exponent and no spare zero, is written as RFC 8785 would. */
export const LONGEST_NUMBER = 21;
/** Members are sorted by insertion. */
const MOST_MEMBERS = 128;

const QUOTE = 0x22;
const COMMA = 0x2c;
const MINUS = 0x2d;
const DOT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;
const OPEN_ARRAY = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;
const shortEscapes = new TextEncoder().encode('"\\bfnrt');
const literals = ["true", "false", "null"].map((word) => new TextEncoder().encode(word));

/** Words are read and written past the end of what counts. */
const ROOM = MOST_BYTES + 8;
const input = new Uint8Array(ROOM);
/** Its second half is room to sort in. */
const output = new Uint8Array(ROOM * 2);
const inputView = viewOf(input);
const outputView = viewOf(output);
/** Where each member of the open objects starts and ends in the output. */
const starts = new Int32Array(DEEPEST * MOST_MEMBERS);
const ends = new Int32Array(DEEPEST * MOST_MEMBERS);
/** The first four bytes of each key, which settle most comparisons. */
const leads = new Int32Array(DEEPEST * MOST_MEMBERS);
let at = 0;
let out = 0;

/** Adds the canonical form of well-formed UTF-8 to a batch. Gives false, and adds nothing, if this way cannot tell. */
export function tryCanonicalBytes(to: BatchBuilder, from: DataView, start: number, end: number): boolean {
  if (end - start > MOST_BYTES) return false;
  const length = copyBytes(from, start, end, inputView, 0);
  // No token holds a NUL, so every loop stops here.
  input[length] = 0;
  at = 0;
  out = 0;
  if (!value(0) || peek() !== 0 || at !== length) return false;
  to.addBytes(outputView, 0, out);
  return true;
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
    const word = inputView.getInt32(from, true);
    outputView.setInt32(to, word, true);
    const plain = countPlainBytes(word);
    from += plain;
    to += plain;
    if (plain === 4) continue;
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

/** How many bytes of a little-endian word come before the first quote, backslash, control character or non-ASCII. */
function countPlainBytes(word: number): number {
  // A byte that is below what is taken from it borrows, which sets its top bit.
  const control = word - 0x20202020;
  const quote = (word ^ 0x22222222) - 0x01010101;
  const backslash = (word ^ 0x5c5c5c5c) - 0x01010101;
  const marks = (word | control | quote | backslash) & 0x80808080;
  return marks === 0 ? 4 : (31 - Math.clz32(marks & -marks)) >> 3;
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
    const lead = leadOf(start);
    let place = last++;
    for (; place > first; place--) {
      const order = (leads[place - 1] as number) - lead || compareKeys(starts[place - 1] as number, start);
      if (order === 0) return false;
      if (order < 0) break;
      starts[place] = starts[place - 1] as number;
      ends[place] = ends[place - 1] as number;
      leads[place] = leads[place - 1] as number;
      moved = true;
    }
    starts[place] = start;
    ends[place] = out;
    leads[place] = lead;
  } while (take(COMMA));

  if (moved) {
    let to = ROOM;
    for (let i = first; i < last; i++) {
      to = moveOutput(starts[i] as number, ends[i] as number, to);
      output[to++] = COMMA;
    }
    if (out - opened > 64) output.copyWithin(opened, ROOM, to);
    else moveOutput(ROOM, to, opened);
  }
  return take(CLOSE_OBJECT);
}

/** It may overwrite three bytes more. Gives the end of the copy. */
function moveOutput(start: number, end: number, to: number): number {
  for (let i = 0; start + i < end; i += 4)
    outputView.setInt32(to + i, outputView.getInt32(start + i, true), true);
  return to + end - start;
}

function leadOf(key: number): number {
  let lead = 0;
  for (let i = 1; i <= 4 && output[key + i] !== QUOTE; i++)
    lead |= (output[key + i] as number) << (28 - i * 7);
  return lead;
}

function compareKeys(a: number, b: number): number {
  for (let i = 1; ; i++) {
    const x = output[a + i] as number;
    const y = output[b + i] as number;
    if (x === QUOTE || y === QUOTE) return Number(x !== QUOTE) - Number(y !== QUOTE);
    if (x !== y) return x - y;
  }
}

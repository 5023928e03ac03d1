// Finds where a statement of Turtle or TriG ends, by its strings, IRIs and comments alone. So it works on a bad one too.

import { skip, tableOf } from "@idem/core";

const QUOTE = 0x22;
const HASH = 0x23;
const APOSTROPHE = 0x27;
const DOT = 0x2e;
const LESS = 0x3c;
const GREATER = 0x3e;
const BACKSLASH = 0x5c;
const OPEN_BRACE = 0x7b;
const BAR = 0x7c;
const CLOSE_BRACE = 0x7d;
const inLine = tableOf("^\\r\\n");
const inIri = tableOf("^>\\r\\n");
const afterLastDot = tableOf(" \\t\\r\\n#<@[(}");
/** No token goes on past one of these. */
const endsToken = tableOf(" \\t\\n,;[(");

export interface Piece {
  readonly end: number;
  /** If not, it ends between two tokens, as late as these bytes show that it can. */
  readonly isWhole: boolean;
}

/** The text from `start` through the next statement's dot, or a graph's brace, or a line with a token that is left open. */
export function cutTurtle(bytes: Uint8Array, start: number): Piece {
  let between = start;
  // What a byte means may depend on the next.
  for (let at = start; at < bytes.length - 1; ) {
    const byte = bytes[at] as number;
    const next = bytes[at + 1] as number;
    const isBrace = byte === CLOSE_BRACE || (byte === OPEN_BRACE && next !== BAR);
    if (isBrace || (byte === DOT && afterLastDot[next])) return { end: at + 1, isWhole: true };
    if (byte === BACKSLASH || (byte === LESS && next === LESS) || (byte === BAR && next === CLOSE_BRACE))
      at += 2;
    else if (byte === HASH) at = skip(inLine, bytes, at, bytes.length);
    else if (byte === LESS || byte === QUOTE || byte === APOSTROPHE) {
      const last = byte === LESS ? skip(inIri, bytes, at, bytes.length) : lastOfString(bytes, at);
      if (last < bytes.length && bytes[last] !== (byte === LESS ? GREATER : byte))
        return { end: last, isWhole: true };
      at = last + 1;
    } else {
      at++;
      if (endsToken[byte]) between = at;
    }
  }
  return { end: between, isWhole: false };
}

/** The place of its last quote; or else of the end of its line, if it must not have one; or else past the bytes. */
function lastOfString(bytes: Uint8Array, start: number): number {
  const quote = bytes[start];
  const isTriple = (at: number): boolean => bytes[at + 1] === quote && bytes[at + 2] === quote;
  const isLong = isTriple(start);
  let at = start + (isLong ? 3 : 1);
  for (; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    if (byte === quote && (!isLong || isTriple(at))) return isLong ? at + 2 : at;
    if (!isLong && !inLine[byte]) break;
    if (byte === BACKSLASH && inLine[bytes[at + 1] ?? 0]) at++;
  }
  return at;
}

// Most lines of N-Triples and N-Quads have one plain form, whose terms can be taken as they stand, with no string
// for any of them. For any other line, valid or not, the parser decides.

import { skip, tableOf } from "@idem/core";

const LF = 0x0a;
const CR = 0x0d;
const QUOTE = 0x22;
const DASH = 0x2d;
const DOT = 0x2e;
const COLON = 0x3a;
const LESS = 0x3c;
const GREATER = 0x3e;
const AT = 0x40;
const BACKSLASH = 0x5c;
const CARET = 0x5e;
const UNDERSCORE = 0x5f;
const SMALL_U = 0x75;
const space = tableOf(" \\t");
const letter = tableOf("A-Za-z");
const letterOrDigit = tableOf("A-Za-z0-9");
const inScheme = tableOf("A-Za-z0-9+.\\-");
const inIri = tableOf("!#-;=?-[\\]_a-z~\\x80-\\xFF");
const inLabel = tableOf("\\w\\-");
const inLiteral = tableOf("\\t !#-[\\]-\\xFF");
const shortEscape = tableOf("tbnrf\"'\\\\");
const hex = tableOf("0-9A-Fa-f");
/** A `\u` and one of these may be half a surrogate pair. */
const surrogateLead = tableOf("Dd");
const LONGEST_SUBTAG = 8;
export const NOT_PLAIN = -1;

/**
 * Puts the start and the end of each of the four terms of the line at `start` in `spans`, an IRI's less its
 * brackets. Gives the end of the line. If it is not plain, it gives -1.
 */
export function scanStatement(bytes: Uint8Array, start: number, spans: Int32Array): number {
  let at = start;
  for (let place = 0; place < 4 && at !== NOT_PLAIN; place++) {
    at = skip(space, bytes, at, bytes.length);
    const first = bytes[at];
    let end = NOT_PLAIN;
    if (first === LESS) end = endOfIri(bytes, at);
    else if (first === QUOTE && place === 2) end = endOfLiteral(bytes, at);
    else if (first === UNDERSCORE && place !== 1) end = endOfLabel(bytes, at);
    else if (first === DOT && place === 3) end = at;
    // A label or a language would go on with some of what may come next.
    if (end > at && bytes[end - 1] !== GREATER && bytes[end - 1] !== QUOTE && !space[bytes[end] ?? 0])
      end = NOT_PLAIN;
    const bracket = first === LESS ? 1 : 0;
    spans[place * 2] = at + bracket;
    spans[place * 2 + 1] = end - bracket;
    at = end;
  }
  return at === NOT_PLAIN ? at : endOfLine(bytes, at);
}

function endOfLine(bytes: Uint8Array, start: number): number {
  const dot = skip(space, bytes, start, bytes.length);
  if (bytes[dot] !== DOT) return NOT_PLAIN;
  const end = skip(space, bytes, dot + 1, bytes.length);
  return end === bytes.length || bytes[end] === LF || bytes[end] === CR ? end : NOT_PLAIN;
}

export function endOfIri(bytes: Uint8Array, start: number): number {
  const colon = skip(inScheme, bytes, start + 1, bytes.length);
  if (bytes[start] !== LESS || bytes[colon] !== COLON || !letter[bytes[start + 1] as number])
    return NOT_PLAIN;
  const end = skip(inIri, bytes, colon, bytes.length);
  return bytes[end] === GREATER ? end + 1 : NOT_PLAIN;
}

/** What follows is for the caller to check, here and in {@link endOfLiteral}. */
export function endOfLabel(bytes: Uint8Array, start: number): number {
  const end = skip(inLabel, bytes, start + 2, bytes.length);
  return bytes[start + 1] === COLON && end > start + 2 && bytes[start + 2] !== DASH ? end : NOT_PLAIN;
}

/** It ends before a datatype that is not in angle brackets. */
export function endOfLiteral(bytes: Uint8Array, start: number): number {
  let at = skip(inLiteral, bytes, start + 1, bytes.length);
  while (bytes[at] === BACKSLASH) {
    const isLong = bytes[at + 1] === SMALL_U && skip(hex, bytes, at + 2, at + 6) === at + 6;
    if (isLong ? surrogateLead[bytes[at + 2] as number] : !shortEscape[bytes[at + 1] ?? 0]) return NOT_PLAIN;
    at = skip(inLiteral, bytes, at + 2, bytes.length);
  }
  if (bytes[at++] !== QUOTE) return NOT_PLAIN;
  if (bytes[at] === CARET && bytes[at + 1] === CARET && bytes[at + 2] === LESS)
    return endOfIri(bytes, at + 2);
  if (bytes[at] !== AT) return at;
  for (let allowed = letter; ; allowed = letterOrDigit) {
    const end = skip(allowed, bytes, at + 1, bytes.length);
    if (end === at + 1 || end > at + 1 + LONGEST_SUBTAG) return NOT_PLAIN;
    if (bytes[end] !== DASH) return end;
    at = end;
  }
}

// Most terms are canonical as they stand, and one pass over their bytes shows it. For any other, the parser decides.

import { hasCommonForm, skip, tableOf } from "../uri/common-form.js";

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
/** 0xEF starts U+FFFE and U+FFFF, which are escaped. */
const inLiteral = tableOf(" !#-[\\]-~\\x80-\\xEE\\xF0-\\xFF");
const shortEscape = tableOf('btnfr"\\\\');
const inLabel = tableOf("A-Za-z0-9_.\\-");
const letter = tableOf("a-z");
const inSubtag = tableOf("a-z0-9");
/** The three datatypes that are never written all end in "tring". */
const UNWRITTEN = new TextEncoder().encode("tring>");

/** Whether well-formed UTF-8 is surely a valid term in its stored form. */
export function isPlainTerm(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start < 2) return false;
  if (bytes[start] === QUOTE) return isPlainLiteral(bytes, start + 1, end);
  if (bytes[start] !== UNDERSCORE) return hasCommonForm(bytes, start, end);
  if (end - start < 3 || bytes[start + 1] !== COLON || skip(inLabel, bytes, start + 2, end) < end)
    return false;
  return bytes[start + 2] !== DOT && bytes[start + 2] !== DASH && bytes[end - 1] !== DOT;
}

function isPlainLiteral(bytes: Uint8Array, start: number, end: number): boolean {
  let at = skip(inLiteral, bytes, start, end);
  while (at + 1 < end && bytes[at] === BACKSLASH && shortEscape[bytes[at + 1] as number])
    at = skip(inLiteral, bytes, at + 2, end);
  if (at === end || bytes[at++] !== QUOTE) return false;
  if (at === end) return true;
  if (bytes[at] === AT) return isPlainLanguage(bytes, at + 1, end);
  const isTyped =
    bytes[at] === CARET && bytes[at + 1] === CARET && bytes[at + 2] === LESS && bytes[end - 1] === GREATER;
  if (!isTyped || at + 4 > end || !hasCommonForm(bytes, at + 3, end - 1)) return false;
  return UNWRITTEN.some((byte, i) => byte !== bytes[end - UNWRITTEN.length + i]);
}

function isPlainLanguage(bytes: Uint8Array, start: number, end: number): boolean {
  for (let from = start, allowed = letter; ; allowed = inSubtag) {
    const at = skip(allowed, bytes, from, end);
    if (at === from) return false;
    if (at === end) return true;
    if (bytes[at] !== DASH) return false;
    from = at + 1;
  }
}

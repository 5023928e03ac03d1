// Most URIs have one plain form, which RFC 3986 and RFC 3987 both accept, and one pass over their bytes settles it:
// a scheme in lower case, perhaps a host and a port, and then ASCII. For any other, the full grammar decides.

const PLAIN = "A-Za-z0-9\\-._~!$&'()*+,;=";
const scheme = tableOf("a-z");
const host = tableOf(PLAIN);
const digit = tableOf("0-9");
const hex = tableOf("0-9A-Fa-f");
const afterHost = tableOf("/?#");
const rest = tableOf(`${PLAIN}:@/?`);
const [HASH, PERCENT, SLASH, COLON] = [0x23, 0x25, 0x2f, 0x3a];

export function hasCommonForm(bytes: Uint8Array, start: number, end: number): boolean {
  let at = skip(scheme, bytes, start, end);
  if (at === start || at === end || bytes[at++] !== COLON) return false;
  if (at + 1 < end && bytes[at] === SLASH && bytes[at + 1] === SLASH) {
    at = skip(host, bytes, at + 2, end);
    if (at < end && bytes[at] === COLON) at = skip(digit, bytes, at + 1, end);
    if (at < end && !afterHost[bytes[at] as number]) return false;
  }
  for (let inFragment = false; ; at++) {
    at = skip(rest, bytes, at, end);
    if (at === end) return true;
    if (bytes[at] === HASH && !inFragment) inFragment = true;
    else if (bytes[at] !== PERCENT || skip(hex, bytes, at + 1, Math.min(end, at + 3)) !== at + 3)
      return false;
  }
}

/** The end of the run of allowed bytes at `start`. */
export function skip(allowed: Uint8Array, bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  // Four at a step, since the loop costs as much as the look-up.
  for (; at + 4 <= end; at += 4) {
    const first = (allowed[bytes[at] as number] as number) & (allowed[bytes[at + 1] as number] as number);
    const second =
      (allowed[bytes[at + 2] as number] as number) & (allowed[bytes[at + 3] as number] as number);
    if ((first & second) === 0) break;
  }
  while (at < end && allowed[bytes[at] as number] === 1) at++;
  return at;
}

/** For each byte, 1 if it is in a character class. */
export function tableOf(characters: string): Uint8Array {
  const pattern = new RegExp(`[${characters}]`);
  return Uint8Array.from({ length: 256 }, (_, byte) => Number(pattern.test(String.fromCharCode(byte))));
}

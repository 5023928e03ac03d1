/**
 * The lines of a generated table, whose characters are the bytes of UTF-8. Decoded whole, one wide character
 * would make V8 hold every line, and every result, at two bytes a character.
 */
export function splitLines(table: string): string[] {
  const decode = (line: string): string =>
    new TextDecoder().decode(Uint8Array.from(line, (byte) => byte.charCodeAt(0)));
  const lines = table.split("\n").slice(0, -1);
  return lines.map((line) => (/[\x80-\xff]/.test(line) ? decode(line) : line));
}

/**
 * A copy of the text that stands alone, at one byte a character where it can. A slice keeps all of the
 * string that it was cut from alive, and is slower to compare.
 */
export function detach(text: string): string {
  return JSON.parse(JSON.stringify(text));
}

// What the parser of JSON-LD would change without a word, and so give the ID of another term.

/** Each escape, with a pair of surrogates as one. The group has half of a pair. */
const escapes = /\\ud[89ab]..\\ud[c-f]..|(\\ud[89a-f]..)|\\./gi;
/** What tells where a string starts and ends; and in the group, a long whole number. */
const marks = /\\.|"|(?<![\d.e+-])(-?\d{16,})(?![\d.e])/gi;

/** The parser drops half of a surrogate pair, or joins it to one in a later string. */
export function withHalvesAsDamage(json: string): string {
  return /\\ud/i.test(json) ? json.replace(escapes, (whole, half) => (half ? "\uFFFD" : whole)) : json;
}

/** The first part of a JSON text that the parser would change, and why. */
export function findLoss(json: string): { index: number; cause: string } | undefined {
  for (const { 1: half, index } of /\\ud/i.test(json) ? json.matchAll(escapes) : [])
    if (half) return { index, cause: `${half} is half of a surrogate pair` };
  let isInString = false;
  for (const { 0: mark, 1: number, index } of /\d{16}/.test(json) ? json.matchAll(marks) : []) {
    if (mark === '"') isInString = !isInString;
    // It rounds such a number, or takes it for a string.
    else if (number && !isInString && String(Number(number)) !== number) {
      const remedy = 'write it as a string in "@value", with its "@type"';
      return { index, cause: `the number ${number.slice(0, 80)} would not be read exactly; ${remedy}` };
    }
  }
  return undefined;
}

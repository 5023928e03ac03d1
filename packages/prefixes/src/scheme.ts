/** A scheme of RFC 3986 with its colon, as the source of a regular expression. */
export const SCHEME = "[A-Za-z][A-Za-z0-9+.-]*:";
/** The same with underscores allowed: for telling what a text was meant to be, and not whether it is valid. */
export const LAX_SCHEME = "[A-Za-z][\\w+.-]*:";

const startsWithScheme = /* @__PURE__ */ new RegExp(`^${SCHEME}`);

export function hasScheme(text: string): boolean {
  return startsWithScheme.test(text);
}

/** Whether the text can stand between `<` and `>` in Turtle and SPARQL, and means the same under any base. */
export function isWritableIri(text: string): boolean {
  return hasScheme(text) && !/[\p{Cc}\s<>"{}|^`\\]/u.test(text);
}

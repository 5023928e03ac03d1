// The name characters of XML 1.0, section 2.3, without the colon. Turtle and SPARQL took theirs from it.
export const letter =
  "A-Za-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";
const ncName = new RegExp(`^[${letter}_][\\u0300-\\u036F${letter}_0-9.\\xB7\\u203F\\u2040-]*$`, "u");

export function isNcName(text: string): boolean {
  return ncName.test(text);
}

/** Turtle's and SPARQL's `PN_PREFIX`, or the empty prefix. */
export function isTurtlePrefix(text: string): boolean {
  return text === "" || (isNcName(text) && !text.startsWith("_") && !text.endsWith("."));
}

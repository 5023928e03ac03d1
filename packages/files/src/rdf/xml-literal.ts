// What `rdf:parseType="Literal"` holds, as Exclusive XML Canonicalization writes it, but with no comments. The parser
// joins names, values and texts as they are, so `&lt;b&gt;` would be the same literal as `<b>`.

import type { Bindings } from "./xml-bindings.js";

interface Name {
  readonly prefix: string;
  readonly local: string;
  readonly uri: string;
}

interface Attribute extends Name {
  readonly name: string;
  readonly value: string;
}

const XMLNS = "http://www.w3.org/2000/xmlns/";
const escapes: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#x9;",
  "\n": "&#xA;",
  "\r": "&#xD;",
};
const toEscape = (character: string): string => escapes[character] as string;
const compare = (a: string, b: string): number => (a < b ? -1 : a === b ? 0 : 1);

export function canonicalText(text: string): string {
  return escapeAll(text, /[&<>\r]/g);
}

/**
 * An element's attributes in their order, after the namespaces that it is the first to use. `around` has those that the
 * elements around it in the literal have declared, and is given this element's.
 */
export function canonicalAttributes(
  element: Name & { readonly attributes: Record<string, Attribute> },
  around: Bindings,
): Record<string, { value: string }> {
  const own = Object.values(element.attributes)
    .filter(({ uri }) => uri !== XMLNS)
    .sort((a, b) => compare(a.uri, b.uri) || compare(a.local, b.local));
  const fresh = [element, ...own.filter(({ prefix }) => prefix)]
    .filter(({ prefix, uri }) => prefix !== "xml" && uri !== (around.get(prefix) ?? ""))
    .sort((a, b) => compare(a.prefix, b.prefix));
  const all = [
    ...fresh.map(({ prefix, uri }) => ({ name: prefix ? `xmlns:${prefix}` : "xmlns", value: uri })),
    ...own,
  ];
  around.open(fresh.map(({ prefix, uri }) => [prefix, uri]));
  return Object.fromEntries(
    all.map(({ name, value }) => [name, { value: escapeAll(value, /[&<"\t\n\r]/g) }]),
  );
}

/** In slices, since `replace` holds all its matches at once. */
function escapeAll(text: string, special: RegExp): string {
  let escaped = "";
  for (let at = 0; at < text.length; at += 2 ** 16)
    escaped += text.slice(at, at + 2 ** 16).replace(special, toEscape);
  return escaped;
}

import type { Converter } from "./converter.js";

/** Real contexts bind `http` and `urn` as prefixes, so the form of a value must decide before they do. */
const plainlyUri = /^([a-z][a-z0-9+.-]*:\/\/|urn:)/i;
const otherScheme = /^(mailto|tel|did):/i;

/** The URI for a URI or a CURIE, as an ID is given for it; `undefined` for a CURIE with an unknown prefix. */
export function toUri(converter: Converter, value: string, keepSynonyms: boolean): string | undefined {
  const uri = plainlyUri.test(value)
    ? value
    : (converter.expand(value) ?? (converter.isUri(value) || otherScheme.test(value) ? value : undefined));
  return uri === undefined || keepSynonyms ? uri : converter.passthrough.standardizeUri(uri);
}

/** The URI's CURIE if {@link toUri} leads from it back to this very URI, and else the URI. */
export function toExactCurie(converter: Converter, uri: string, keepSynonyms: boolean): string {
  const curie = converter.compress(uri);
  return curie !== undefined && toUri(converter, curie, keepSynonyms) === uri ? curie : uri;
}

import { MergedConverter } from "./contexts/merged-converter.js";
import type { Converter } from "./converter.js";
import { SCHEME } from "./scheme.js";

/** Real contexts bind `http` and `urn` as prefixes, so the form of a value must decide before they do. */
const plainlyUri = /* @__PURE__ */ new RegExp(`^(${SCHEME}//|urn:)`, "i");
const otherScheme = /^(mailto|tel|did):/i;

/** The URI for a URI or a CURIE, as an ID is given for it; `undefined` for a CURIE with an unknown prefix. */
export function toUri(converter: Converter, value: string, keepSynonyms: boolean): string | undefined {
  const first = forIds(converter);
  const uri = asWritten(first, value) ?? asWritten(converter, value);
  return uri === undefined || keepSynonyms ? uri : first.passthrough.standardizeUri(uri);
}

/** The URI's CURIE if {@link toUri} leads from it back to this very URI, and else the URI. */
export function toExactCurie(converter: Converter, uri: string, keepSynonyms: boolean): string {
  const ifExact = (curie: string | undefined): string | undefined =>
    curie !== undefined && toUri(converter, curie, keepSynonyms) === uri ? curie : undefined;
  return ifExact(converter.compress(uri)) ?? ifExact(forIds(converter).compress(uri)) ?? uri;
}

function asWritten(converter: Converter, value: string): string | undefined {
  if (plainlyUri.test(value)) return value;
  return converter.expand(value) ?? (converter.isUri(value) || otherScheme.test(value) ? value : undefined);
}

function forIds(converter: Converter): Converter {
  return converter instanceof MergedConverter ? converter.forIds() : converter;
}

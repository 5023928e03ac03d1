import { MergedConverter } from "./contexts/merged-converter.js";
import type { Converter } from "./converter.js";
import { namespacesOf, prefixesOf } from "./record.js";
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

/**
 * The start of inputs for which {@link toUri} gives a URI with one converter, and another or none with the next, if there are any.
 * What it does depends only on the input's prefix and on its longest namespace, so one input for each will do.
 */
export function findMovedInput(before: Converter, after: Converter): string | undefined {
  const [oldIds, newIds] = [forIds(before), forIds(after)];
  for (const record of [before, after, oldIds, newIds].flatMap((converter) => [...converter])) {
    for (const start of [...prefixesOf(record).map((prefix) => `${prefix}:`), ...namespacesOf(record)]) {
      // No spelling has a NUL, so no longer one matches.
      const input = `${start}\0`;
      const uri = toUri(before, input, true);
      if (uri !== undefined && uri !== toUri(after, input, true)) return start;
    }
    for (const namespace of namespacesOf(record)) {
      const uri = `${namespace}\0`;
      if (oldIds.passthrough.standardizeUri(uri) !== newIds.passthrough.standardizeUri(uri)) return namespace;
    }
  }
  return undefined;
}

function asWritten(converter: Converter, value: string): string | undefined {
  if (plainlyUri.test(value)) return value;
  return converter.expand(value) ?? (converter.isUri(value) || otherScheme.test(value) ? value : undefined);
}

function forIds(converter: Converter): Converter {
  return converter instanceof MergedConverter ? converter.forIds() : converter;
}

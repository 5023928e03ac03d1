import {
  type NewRecord,
  namespacesOf,
  PrefixError,
  type PrefixesInput,
  prefixesOf,
  toRecords,
} from "@idem/prefixes";
import { toBatches } from "../batches/to-batches.js";
import { readOptions, refuse, toText, toTexts } from "../errors/arguments.js";
import { IdemError } from "../errors/idem-error.js";
import type { Curie, Inputs, Synonyms } from "./prefixes.js";

export function readRecords(given: PrefixesInput): NewRecord[] {
  try {
    const records = toRecords(given);
    for (const text of [...records.flatMap(prefixesOf), ...records.flatMap(namespacesOf)])
      toText(text, "a record");
    return records;
  } catch (cause) {
    throw cause instanceof PrefixError ? new IdemError("invalid_argument", cause.message, { cause }) : cause;
  }
}

export function readSynonyms(
  prefix: string,
  synonyms: Synonyms,
): { prefix: string; prefixSynonyms: string[]; namespaceSynonyms: string[] } {
  const given = readOptions(synonyms, { prefixSynonyms: "any", namespaceSynonyms: "any" }, "synonyms");
  return {
    prefix: toText(prefix, "a prefix"),
    prefixSynonyms: toTexts(given.prefixSynonyms, "a synonym"),
    namespaceSynonyms: toTexts(given.namespaceSynonyms, "a synonym"),
  };
}

/** Texts for the server. With `takesPairs`, a CURIE may also come as its two halves. */
export function inBatches(inputs: Inputs<Curie>, takesPairs = false): AsyncGenerator<string[], void> {
  const encode = (input: Curie): string => {
    const isPair = takesPairs && typeof input === "object" && !(input instanceof URL);
    return toText(isPair ? joinHalves(input) : input, "an input");
  };
  return toBatches(inputs, encode) as AsyncGenerator<string[], void>;
}

function joinHalves(pair: Exclude<Curie, string> | null): string {
  const { prefix, localId } = Array.isArray(pair) ? { prefix: pair[0], localId: pair[1] } : Object(pair);
  const isLocalId = ["string", "bigint"].includes(typeof localId) || Number.isFinite(localId);
  // The server would split the CURIE of such a prefix at another place.
  if (typeof prefix === "string" && !/^\[|:/.test(prefix) && isLocalId) return `${prefix}:${localId}`;
  return refuse(
    "a CURIE as a string, { prefix, localId } or [prefix, localId], with no colon in the prefix",
    pair,
  );
}

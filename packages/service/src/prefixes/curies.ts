import type { Curies } from "@idem/api/proto";
import { type Batch, batchOf, InvalidValue } from "@idem/core";
import { quote, splitCurie, toExactCurie, toUri } from "@idem/prefixes";
import type { Contexts } from "../storage/storage.js";
import { readNames } from "./context-names.js";

/** What a request's `curies` does to values on their way into a register, and out of it. */
export interface Spelling {
  /** Throws `InvalidValue`. */
  readonly toUri?: (value: string) => string;
  readonly fromUris: (uris: Batch) => Batch;
}

export async function spellingOf(curies: Curies | undefined, contexts: Contexts): Promise<Spelling> {
  if (!curies) return { fromUris: (uris) => uris };
  const names = readNames(curies.contexts);
  const converter = await contexts.read(names);
  return {
    toUri(value) {
      const uri = toUri(converter, value, curies.keepSynonyms);
      if (uri !== undefined) return uri;
      if (value === "") throw new InvalidValue("empty", "the value is empty");
      const prefix = splitCurie(value)?.prefix;
      if (prefix === undefined) throw new InvalidValue("syntax", "a URI or a CURIE must hold a colon");
      throw new InvalidValue("unknown_prefix", `the prefix ${quote(prefix)} is not in ${names.join(", ")}`);
    },
    fromUris: (uris) =>
      batchOf(
        uris.texts().map((uri) => toExactCurie(converter, uri, curies.keepSynonyms)),
        uris.ids,
      ),
  };
}

import { Converter, PrefixError, type PrefixRecord } from "@idem/prefixes";
import type { InputFormat } from "@idem/prefixes/format-names";
import { FileError } from "../errors/file-error.js";
import { openText, readAll, type TextOptions } from "../text/open-text.js";

/** Reads a file or a URL in any format that the prefix library knows. */
export async function readPrefixMap(
  source: string,
  options: TextOptions & { from?: InputFormat },
): Promise<Converter> {
  const input = await openText(source, options);
  const [text, { readPrefixes }] = await Promise.all([readAll(input), import("@idem/prefixes/formats")]);
  try {
    const records = readPrefixes(text, {
      format: options.from,
      onNote: ({ kind, message }) => kind === "rebound" && options.onNote?.(`${input.name}: ${message}`),
    });
    return new Converter([...records].map(trimmed));
  } catch (error) {
    if (!(error instanceof PrefixError)) throw error;
    const cause = error.line ? error.message.replace(/^line /, "") : ` ${error.message}`;
    throw new FileError("input", `${input.name}:${cause}`);
  }
}

function trimmed(record: PrefixRecord): PrefixRecord {
  return {
    ...record,
    prefix: record.prefix.trim(),
    namespace: record.namespace.trim(),
    prefixSynonyms: record.prefixSynonyms.map((synonym) => synonym.trim()),
    namespaceSynonyms: record.namespaceSynonyms.map((synonym) => synonym.trim()),
  };
}

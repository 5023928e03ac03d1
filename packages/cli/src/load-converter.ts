import { Converter, isBuiltIn, loadContexts, PrefixError } from "@idem/prefixes";
import type { InputFormat } from "@idem/prefixes/format-names";
import type { Resolved } from "@idem/server/settings";
import { Exit } from "./exit.js";
import type { contextFlags } from "./flags.js";
import { openInput, readAll } from "./input/open-input.js";

/** The maps, and then the contexts, merged. A server is asked only for a stored context. */
export async function loadConverter(flags: Resolved<typeof contextFlags>): Promise<Converter> {
  const maps = await Promise.all((flags.map ?? []).map((file) => readMap(file, flags)));
  const names = flags.context?.flat() ?? (maps.length > 0 ? [] : ["default"]);
  if (names.every(isBuiltIn)) return loadContexts([...maps, ...names]);
  const client = await (await import("./connect.js")).connect(
    flags,
    ", or name a built-in --context or a --map",
  );
  const contexts = names.map((name) => (isBuiltIn(name) ? name : client.prefixes(name).load()));
  return loadContexts([...maps, ...(await Promise.all(contexts))]);
}

export async function readMap(
  source: string,
  { encoding, from }: { encoding?: string; from?: InputFormat },
): Promise<Converter> {
  const input = await openInput(source, encoding);
  const [text, { readPrefixes }] = await Promise.all([readAll(input), import("@idem/prefixes/formats")]);
  try {
    const read = readPrefixes(text, {
      format: from,
      onNote: ({ kind, message }) =>
        kind === "rebound" && process.stderr.write(`${input.name}: ${message}\n`),
    });
    const trim = (spellings: readonly string[]): string[] => spellings.map((spelling) => spelling.trim());
    return new Converter(
      [...read].map((record) => ({
        ...record,
        prefix: record.prefix.trim(),
        namespace: record.namespace.trim(),
        prefixSynonyms: trim(record.prefixSynonyms),
        namespaceSynonyms: trim(record.namespaceSynonyms),
      })),
    );
  } catch (error) {
    if (!(error instanceof PrefixError)) throw error;
    throw new Exit(
      "badInput",
      `${input.name}:${error.line ? error.message.replace(/^line /, "") : ` ${error.message}`}`,
    );
  }
}

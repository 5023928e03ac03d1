import { Converter, NoPrefixes, overlay, PrefixError, type PrefixRecord } from "@idem/prefixes";
import type { InputFormat } from "@idem/prefixes/format-names";
import type { Note } from "@idem/prefixes/formats";
import { FileError } from "../errors/file-error.js";
import type { Layout } from "../table/find-layout.js";
import { startsAsComment } from "../text/comments.js";
import { countLines, openText, readAll, type Text, type TextOptions } from "../text/open-text.js";

/** What SSSOM lets a file use without declaring it. */
const builtIntoSssom = {
  linkml: "https://w3id.org/linkml/",
  owl: "http://www.w3.org/2002/07/owl#",
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  semapv: "https://w3id.org/semapv/vocab/",
  skos: "http://www.w3.org/2004/02/skos/core#",
  sssom: "https://w3id.org/sssom/",
  xsd: "http://www.w3.org/2001/XMLSchema#",
};

interface MapOptions extends TextOptions {
  readonly from?: InputFormat;
  readonly mayBeEmpty?: boolean;
  /** Is told of each entry that is passed over, beside the note on it. */
  readonly onSkipped?: () => void;
}

/** Reads a file or a URL in any format that the prefix library knows. */
export async function readPrefixMap(source: string, options: MapOptions): Promise<Converter> {
  const input = await openText(source, options);
  return parse(input.name, await readAll(input), options);
}

/** The prefixes that the comments above a table declare, if it is SSSOM. */
export async function readOwnPrefixes(
  { name, head }: Text,
  layout: Layout,
  options: TextOptions,
): Promise<Converter | undefined> {
  // The comments that hold the map may come after a title, so every line above the header is searched.
  const above = head.split(/\r\n?|\n/, countLines(layout.preamble) + layout.top);
  const preamble = above.map((line) => (startsAsComment(line) ? line : "")).join("\n");
  if (!/^ *"?#\s*curie_map\s*:/m.test(preamble)) return undefined;
  const own = await parse(name, preamble, { ...options, from: "sssom", mayBeEmpty: true }).catch(
    (error: Error) => {
      throw new FileError("input", `${error.message}; --ignore-curie-map reads the table without it`);
    },
  );
  return overlay(own, new Converter(builtIntoSssom));
}

async function parse(name: string, text: string, options: MapOptions): Promise<Converter> {
  const { readPrefixes } = await import("@idem/prefixes/formats");
  const onNote = ({ kind, message, line }: Note): void => {
    options.onNote?.(`${name}${line ? `:${line}` : ""}: ${message}`);
    if (kind !== "pattern") options.onSkipped?.();
  };
  try {
    return new Converter([...readPrefixes(text, { format: options.from, onNote })].map(trimmed));
  } catch (error) {
    if (error instanceof NoPrefixes && options.mayBeEmpty) return new Converter();
    if (!(error instanceof PrefixError)) throw error;
    const cause = error.line ? error.message.replace(/^line /, "") : ` ${error.message}`;
    throw new FileError("input", `${name}:${cause}`);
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

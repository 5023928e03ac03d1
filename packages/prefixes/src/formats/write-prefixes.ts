import { checkOptions, refuse } from "../arguments.js";
import { isConverter } from "../converter.js";
import { quote } from "../prefix-error.js";
import {
  type PrefixesInput,
  type PrefixRecord,
  prefixesOf,
  splitCurie,
  toRecord,
  toRecords,
} from "../record.js";
import { isWritableIri } from "../scheme.js";
import { isTurtlePrefix } from "../xml-names.js";
import { type OutputFormat, outputFormats } from "./names.js";

/** A record that a format cannot express. */
export interface Omitted {
  readonly prefix: string;
  readonly namespace: string;
  readonly reason: string;
}

interface Writer {
  /** Why the record cannot be written, if it cannot. */
  readonly fault?: (record: PrefixRecord, prefixes: Set<string>) => string | undefined;
  readonly write: (records: PrefixRecord[]) => string;
}

const toJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;
const lines =
  (line: (record: PrefixRecord) => string) =>
  (records: PrefixRecord[]): string =>
    records.map((record) => `${line(record)}\n`).join("");

const writers: Record<OutputFormat, Writer> = {
  plain: { write: (records) => toJson(toObject(records)) },
  extended: {
    write: (records) =>
      toJson(
        records.map(({ prefix, namespace, prefixSynonyms, namespaceSynonyms, pattern }) => ({
          prefix,
          uri_prefix: namespace,
          prefix_synonyms: prefixSynonyms.length > 0 ? prefixSynonyms : undefined,
          uri_prefix_synonyms: namespaceSynonyms.length > 0 ? namespaceSynonyms : undefined,
          pattern,
        })),
      ),
  },
  jsonld: {
    fault({ prefix, namespace }, prefixes) {
      if (/^(_?$|@)|\//.test(prefix)) return "the prefix cannot be a JSON-LD term";
      const { prefix: scheme = "", localId = "" } = splitCurie(namespace) ?? {};
      if (prefixes.has(scheme) && !localId.startsWith("//"))
        return `its scheme would be read as the prefix ${quote(scheme)}`;
      return iriFault(namespace);
    },
    write(records) {
      // Only after one of these characters does JSON-LD 1.1 take a plain term for a prefix.
      const terms = records.map(({ prefix, namespace }) => [
        prefix,
        /[:/?#[\]@]$/.test(namespace) ? namespace : { "@id": namespace, "@prefix": true },
      ]);
      return toJson({ "@context": Object.fromEntries([["@version", 1.1], ...terms]) });
    },
  },
  shacl: {
    write(records) {
      const declare = lines(({ prefix, namespace, pattern }) => {
        const parts = [
          `sh:prefix ${JSON.stringify(prefix)}`,
          `sh:namespace ${JSON.stringify(namespace)}^^xsd:anyURI`,
        ];
        if (pattern) parts.push(`sh:pattern ${JSON.stringify(pattern)}`);
        return `  sh:declare [ ${parts.join(" ; ")} ] ;`;
      });
      const header =
        "@prefix sh: <http://www.w3.org/ns/shacl#> .\n@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n";
      return `${header}\n[\n${declare(records)}] .\n`;
    },
  },
  tsv: {
    fault: ({ prefix, namespace }) =>
      [prefix, namespace].some((cell) => /^[\s"]|[\t\r\n]|\s$/.test(cell))
        ? "a cell cannot hold a tab or a line break, start with a quote, or have spaces around it"
        : undefined,
    write: lines(({ prefix, namespace }) =>
      // A spreadsheet would run such a cell. The reader takes the apostrophe off again.
      [prefix, namespace].map((cell) => cell.replace(/^(?='*[=+@-])/, "'")).join("\t"),
    ),
  },
  yaml: {
    fault: ({ prefix }) =>
      prefix.startsWith("@") ? "the prefix would be read as a keyword of JSON-LD" : undefined,
    write: (records) =>
      lines(({ prefix, namespace }) => `${yamlText(prefix)}: ${yamlText(namespace)}`)(records) || "{}\n",
  },
  turtle: {
    fault: turtleFault,
    write: lines(({ prefix, namespace }) => `@prefix ${prefix}: <${namespace}> .`),
  },
  sparql: { fault: turtleFault, write: lines(({ prefix, namespace }) => `PREFIX ${prefix}: <${namespace}>`) },
};

/**
 * Only `extended` holds all synonyms, and only it and `shacl` patterns. With `synonyms`, the others have an entry for each
 * synonym of a prefix too. What cannot be written at all is `omitted`.
 */
export function writePrefixes(
  records: PrefixesInput,
  format: OutputFormat,
  options: { readonly synonyms?: boolean } = {},
): { text: string; omitted: Omitted[] } {
  if (!outputFormats.includes(format)) refuse(`one of the formats ${outputFormats.join(", ")}`, format);
  const withSynonyms = checkOptions(options, { synonyms: "boolean" }).synonyms && format !== "extended";
  const entries = withSynonyms
    ? toRecords(records).flatMap((record) => prefixesOf(record).map((prefix) => ({ ...record, prefix })))
    : records;
  const { kept, omitted } = sift(entries, writers[format]);
  return { text: writers[format].write(kept), omitted };
}

/** Prefixes as RDF/JS libraries take them, such as `new N3.Writer({ prefixes })`. */
export function toRdfPrefixes(records: PrefixesInput): {
  prefixes: Record<string, string>;
  omitted: Omitted[];
} {
  const { kept, omitted } = sift(records, writers.turtle);
  return { prefixes: toObject(kept), omitted };
}

function sift(records: PrefixesInput, { fault }: Writer): { kept: PrefixRecord[]; omitted: Omitted[] } {
  const all = isConverter(records) ? [...records] : toRecords(records).map(toRecord);
  const prefixes = new Set(all.map((record) => record.prefix));
  const omitted: Omitted[] = [];
  const kept = all.filter((record) => {
    const reason = fault?.(record, prefixes);
    if (reason) omitted.push({ prefix: record.prefix, namespace: record.namespace, reason });
    return !reason;
  });
  return { kept, omitted };
}

/** Bare only where YAML 1.1 and 1.2 both read it as this text. JSON's strings are YAML's too, but for some controls. */
function yamlText(text: string): string {
  if (/^[A-Za-z][\w./#?=&%:-]*(?<!:)$/.test(text) && !/^(y|n|yes|no|on|off|true|false|null)$/i.test(text))
    return text;
  const hex = (character: string): string => character.charCodeAt(0).toString(16).padStart(4, "0");
  return JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${hex(character)}`,
  );
}

function toObject(records: PrefixRecord[]): Record<string, string> {
  return Object.fromEntries(records.map(({ prefix, namespace }) => [prefix, namespace]));
}

function turtleFault({ prefix, namespace }: PrefixRecord): string | undefined {
  return isTurtlePrefix(prefix) ? iriFault(namespace) : "the prefix is not a name in Turtle and SPARQL";
}

function iriFault(namespace: string): string | undefined {
  return isWritableIri(namespace) ? undefined : "the namespace is not an absolute IRI";
}

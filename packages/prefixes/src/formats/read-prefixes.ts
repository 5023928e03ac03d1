import { append } from "../append.js";
import { checkOptions, isIterable, isPlainObject, refuse } from "../arguments.js";
import { Converter } from "../converter.js";
import { NoPrefixes, PrefixError, quote } from "../prefix-error.js";
import { isOneRecord, type PrefixesInput, prefixesOf, toRecord, toRecords } from "../record.js";
import { compilePattern } from "../validation/compile-pattern.js";
import {
  checkEncoding,
  type Declaration,
  isBytes,
  malformed,
  type OnNote,
  type Reader,
  readEach,
  toText,
} from "./declarations.js";
import { JsonTree } from "./json-tree.js";
import { type InputFormat, inputFormats } from "./names.js";
import { readAnyJson, readExtended, readPlain, readReverse } from "./read-json.js";
import { readJsonLd } from "./read-json-ld.js";
import { readObo, readOwl } from "./read-ontology.js";
import { readSparql } from "./read-sparql.js";
import { readTable } from "./read-table.js";
import { readShacl, readShaclOrTurtle, readTurtle } from "./read-turtle.js";
import { readXml } from "./read-xml.js";
import { readSssom, readYaml } from "./read-yaml.js";

export interface ReadOptions {
  /** Told from the text unless given. */
  readonly format?: InputFormat;
  readonly onNote?: OnNote;
}

const json =
  (read: (root: JsonTree, onNote: OnNote) => Declaration[]): Reader =>
  (text, onNote) =>
    read(JsonTree.parse(text), onNote);

const readers: Record<InputFormat, Reader> = {
  plain: json(readPlain),
  priority: json(readPlain),
  reverse: json(readReverse),
  extended: json(readExtended),
  jsonld: json(readJsonLd),
  shacl: readShacl,
  csv: readTable,
  tsv: readTable,
  turtle: readTurtle,
  trig: readTurtle,
  sparql: readSparql,
  xml: readXml,
  yaml: readYaml,
  sssom: readSssom,
  obo: readObo,
  owl: readOwl,
};

/**
 * Reads a prefix map, or the declarations of a document: from text, bytes of UTF-8, parsed JSON, or whatever
 * a converter takes. A second prefix for a namespace becomes a synonym.
 * A text with no prefix in it is an error, unless it is plainly an empty map.
 */
export function readPrefixes(source: string | object, options: ReadOptions | InputFormat = {}): Converter {
  const { format, onNote }: ReadOptions =
    typeof options === "string" ? { format: options } : checkOptions(options, { onNote: "function" });
  if (format && !inputFormats.includes(format))
    refuse(`one of the formats ${inputFormats.join(", ")}`, format);
  if (holdsRecords(source)) return collect(toRecords(source), onNote);
  const text = typeof source === "string" || isBytes(source) ? toText(source) : toJson(source);
  const read = format ? readers[format] : detect(text);
  let noted = false;
  let declarations: Declaration[];
  try {
    declarations = read(text, (note) => {
      noted ||= note.kind === "default_namespace";
      onNote?.(note);
    });
  } catch (error) {
    throw error instanceof RangeError ? malformed("the document is nested too deeply") : error;
  }
  checkEncoding(source, declarations);
  if (declarations.length === 0 && !noted && !/^\s*(\{\s*\}|\[\s*\])\s*$/.test(text))
    throw new NoPrefixes("malformed", "the document declares no prefix", 1);
  return collect(declarations, onNote);
}

function holdsRecords(source: unknown): source is PrefixesInput {
  if (isOneRecord(source)) return true;
  if (Array.isArray(source)) return source.some((item) => Array.isArray(item) || isOneRecord(item));
  return isIterable(source) && !isBytes(source);
}

function toJson(source: unknown): string {
  if (!isPlainObject(source) && !Array.isArray(source)) refuse("text, bytes, parsed JSON or records", source);
  try {
    // With indents, a fault has a line of its own, and most likely the one that it had in its file.
    return JSON.stringify(source, null, 2);
  } catch (error) {
    throw malformed(`the object is not JSON: ${(error as Error).message}`);
  }
}

function detect(text: string): Reader {
  if (/^"?#\s*curie_map\s*:/m.test(text) && /^\s*"?#/.test(text)) return readSssom;
  const start = text.replace(/^[ \t]*[#!].*/gm, "").trimStart();
  if (/^(prefix\s+\S*:\s*<|base\s*<)/i.test(start)) return isSparql(start) ? readSparql : readShaclOrTurtle;
  if (/^(@prefix|@base|@?version\s+["']|<<)/i.test(start)) return readShaclOrTurtle;
  if (
    /^(format-version:\s|idspace:\s+\S+[ \t]+\S|\[(Term|Typedef)\])/.test(start) ||
    /^idspace:[ \t]+\S+[ \t]+\S/m.test(start)
  )
    return readObo;
  if (/^Prefix\s*(\(|:\s+\S*:\s*<)/.test(start)) return readOwl;
  if (/^(\{|\[\s*([{"]|null|\]\s*$|$))/.test(start)) return json(readAnyJson);
  if (/^<([?!]|[^\s>]+\s)/.test(start) || (start.startsWith("<") && start.trimEnd().endsWith(">")))
    return readXml;
  if (/^[<[]/.test(start)) return readShaclOrTurtle;
  // A table may have a title with a colon, but its other lines hold delimiters.
  const [first = "", ...rest] = start.split(/[\r\n]+/, 20).filter((line) => line.trim());
  const isEntry = (line: string): boolean => /^(---|%YAML|- |("[^"]*"|'[^']*'|[^\t,;:]+):(\s|$))/.test(line);
  return isEntry(first) && rest.slice(0, 2).every((line) => isEntry(line) || /^ /.test(line))
    ? readYaml
    : readTable;
}

/** Turtle may have the same prologue. What comes after it is a keyword only in SPARQL. */
function isSparql(text: string): boolean {
  const partOfPrologue = /\s+|#.*|<[^<>\s]*>|(prefix|base)(?=[\s<#])|[\w.\xB7-\uFFFF-]*:(?=[\s<#])/iy;
  let end = 0;
  while (partOfPrologue.test(text)) end = partOfPrologue.lastIndex;
  const keyword = /^(select|ask|construct|describe|insert|delete|with|load|clear|drop|create|add|move|copy)/i;
  const rest = text.slice(end);
  return keyword.test(rest) && !/^[\w.\xB7-\uFFFF-]*:/.test(rest);
}

function collect(given: Declaration[], onNote: OnNote = () => undefined): Converter {
  const byNamespace = new Map<string, Declaration[]>();
  const check = (declaration: Declaration): Declaration => {
    atLine(declaration.line, () => toRecord(declaration));
    return declaration;
  };
  for (const declaration of readEach(given, onNote, check))
    append(byNamespace, declaration.namespace, declaration);
  const converter = new Converter();
  for (const group of byNamespace.values()) {
    const first = group[0] as Declaration;
    const patterned = group.find(({ pattern }) => pattern);
    const record = {
      ...first,
      prefixSynonyms: group.flatMap(prefixesOf),
      namespaceSynonyms: group.flatMap((declaration) => declaration.namespaceSynonyms ?? []),
      pattern: patterned && usablePattern(patterned, onNote),
    };
    // A prefix with two meanings is no oddity to pass over: either choice might be wrong.
    atLine(first.line, () => converter.add(record));
  }
  return converter;
}

function usablePattern(
  { prefix, namespace, pattern = "", line }: Declaration,
  onNote: OnNote,
): string | undefined {
  try {
    compilePattern(pattern);
    return pattern;
  } catch (error) {
    const message = `${quote(prefix)} is kept without its pattern: ${(error as Error).message}`;
    onNote({ kind: "pattern", message, prefix, namespace, line });
    return undefined;
  }
}

function atLine(line: number | undefined, work: () => unknown): void {
  try {
    work();
  } catch (error) {
    throw error instanceof PrefixError ? new PrefixError(error.code, error.message, line) : error;
  }
}

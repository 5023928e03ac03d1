import { FileError } from "../errors/file-error.js";
import { JsonScanner, tryParse } from "../json/read-json.js";
import type { TableOptions } from "../table/find-layout.js";
import { endOfTerms } from "../text/comments.js";
import { extensionOf, FULL_HEAD, type Text } from "../text/open-text.js";
import { type Format, rdfFormats } from "./format-names.js";

const byExtension: Record<string, Format> = {
  jsonl: "jsonl",
  ndjson: "jsonl",
  jsonld: "jsonld",
  csv: "csv",
  tsv: "tsv",
  tab: "tsv",
  parquet: "parquet",
  pq: "parquet",
  nt: "ntriples",
  nq: "nquads",
  ttl: "turtle",
  trig: "trig",
  rdf: "rdfxml",
};

/** A directive, a graph or a statement. */
const startsAsTrig =
  /^(@prefix\s|@base\s|@?version\s*["']\d|prefix\s+\S*:\s*<|base\s*<|\{\s*(<|_:|\[)|graph\s+(<[^>]*>|_:\S+)\s*\{|(<[^>]*>|_:\S+|\[)\s*(<|a\s|\{))/i;

/** Its first line opens an object, and so does the next, if there is one. */
const startsAsObjects = /^\s*\{[^\r\n]*(?:[\r\n]\s*(?:\{|$)|$)/;

/** The format that a file's extension stands for, if any. */
export function formatOfName(name: string): Format | undefined {
  const extension = extensionOf(name);
  return Object.hasOwn(byExtension, extension) ? byExtension[extension] : undefined;
}

/** By the extension where that settles it, and else by the start of the text. */
export function detectFormat(
  { name, extension, head, packing }: Text,
  { kind, column, separator = "", anyText }: TableOptions & { kind?: "uri" | "json" },
): Format {
  const known = packing === "xlsx" ? "tsv" : formatOfName(name);
  // An empty file has no columns to miss.
  if (column && head.length < FULL_HEAD && head.trim() === "") return "lines";
  // A column by number is of a table, whose cells may well be JSON.
  const mayBeFields = known !== "csv" && known !== "tsv" && column?.some((name) => !/^\d+$/.test(name));
  if (mayBeFields && (known === "jsonl" ? /^\s*\{/m : startsAsObjects).test(head)) return "jsonl";
  if (column) return known === "tsv" ? "tsv" : "csv";
  if (known && known !== "parquet") return known === "jsonld" && kind === "json" ? "json" : known;

  const lines = head
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  const uncommented = lines.filter((line) => !/^[#!]/.test(line));
  const start = uncommented.slice(0, 200).join("\n");
  if (
    kind === "json" ||
    extension === "json" ||
    /^(\{(?!\s*(<|_:|\[))|\[\s*([-\d{["\]]|true|false|null))/.test(start)
  ) {
    const isJson = (line?: string): boolean => tryParse(line) !== undefined;
    const onlyFirstIsBad = /^\{.*[\r\n]+\{/.test(head) && isJson(lines[1]);
    if (lines.length > 1 && (isJson(lines[0]) || onlyFirstIsBad)) return "jsonl";
    return kind !== "json" && isJsonLd(start) ? "jsonld" : "json";
  }
  if (/^<([?!]|[\w.-]+(:[\w.-]+)?\s)/.test(start)) {
    if (/<([\w.-]+:)?RDF\s/.test(head)) return "rdfxml";
    const remedy = "if it is RDF/XML all the same, give --format rdfxml";
    throw new FileError("input", `${name} is XML with no rdf:RDF element; ${remedy}`);
  }
  if (/^<[^\s>]*>(\n|$| +[#!])/.test(start) && !/[.;]$/m.test(start)) return "lines";
  if (startsAsTrig.test(start)) return "trig";

  // `http://a,b` is a valid IRI, so a table with no header would be registered row by row, for good.
  const records = anyText ? lines : uncommented.map((line) => line.slice(0, endOfTerms(line)));
  const whole = head.length < FULL_HEAD || records.length <= 2 ? records : records.slice(0, -1);
  const marks = separator === "none" ? ["\t"] : [",", ";", "\t"].filter((mark) => !separator.includes(mark));
  const delimiter = marks.find((mark) => whole.every((line) => line.includes(mark)));
  if (whole.length === 0 || !delimiter) return "lines";
  const cause = `${name} may be a table, as each line holds ${JSON.stringify(delimiter)}`;
  throw new FileError("input", `${cause}; give --column, or --format lines, or --separator for lists`);
}

/** For a text that should be RDF. What is no other format of it is left to the parser of TriG, which says what is wrong. */
export function detectRdf(input: Text): Format {
  const named = rdfFormats.find((format) => format === formatOfName(input.name));
  if (named) return named;
  if (input.extension === "json" || /^\s*(\[\s*)?\{\s*"/.test(input.head)) return "jsonld";
  return /^\s*<([?!]|[\w.-]+(:[\w.-]+)?\s)/.test(input.head) ? detectFormat(input, { kind: "uri" }) : "trig";
}

/** Whether the first object has a keyword of JSON-LD as a member of its own. */
function isJsonLd(text: string): boolean {
  const keyword = /^\s*("@(context|graph)"\s*:|"@id"\s*:\s*"[^"]*:)/;
  const scanner = new JsonScanner(",}");
  let at = /^\[?\s*\{/.exec(text)?.[0].length ?? 0;
  while (at > 0 && text[at - 1] !== "}") {
    if (keyword.test(text.slice(at, at + 200))) return true;
    at = scanner.next(text, at) + 1;
  }
  return false;
}

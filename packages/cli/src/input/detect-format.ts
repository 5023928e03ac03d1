import { Exit } from "../exit.js";
import type { Format } from "../flags.js";
import type { Input } from "./open-input.js";
import { JsonScanner } from "./read-json.js";

const byExtension: Record<string, Format> = {
  jsonl: "jsonl",
  ndjson: "jsonl",
  jsonld: "jsonld",
  csv: "csv",
  tsv: "tsv",
  tab: "tsv",
  nt: "ntriples",
  nq: "nquads",
  ttl: "turtle",
  trig: "trig",
  rdf: "rdfxml",
};

/** By the extension where that settles it, and else by the start of the text. */
export function detectFormat(
  { name, extension, head }: Input,
  kind: "uri" | "json" | undefined,
  hasColumns: boolean,
): Format {
  const known = Object.hasOwn(byExtension, extension) ? byExtension[extension] : undefined;
  if (hasColumns) return known === "tsv" ? "tsv" : "csv";
  if (known) return known === "jsonld" && kind === "json" ? "json" : known;

  const lines = head
    .split(/[\r\n]+/, 200)
    .map((line) => line.trim())
    .filter(Boolean);
  const start = lines.filter((line) => !line.startsWith("#")).join("\n");
  if (kind === "json" || extension === "json" || /^(\{|\[\s*([-\d{["\]]|true|false|null))/.test(start)) {
    if (lines.length > 1 && (isJson(lines[0]) || (/^\{.*[\r\n]+\{/.test(head) && isJson(lines[1]))))
      return "jsonl";
    if (kind === "json" || !hasTopKey(start, /^"@(context|graph)"\s*:|^"@id"\s*:\s*"[^"]*:/)) return "json";
    return "jsonld";
  }
  if (/^<([?!]|[\w.-]+(:[\w.-]+)?\s)/.test(start)) {
    if (/<([\w.-]+:)?RDF\s/.test(head)) return "rdfxml";
    throw new Exit(
      "badInput",
      `${name} is XML with no rdf:RDF element; if it is RDF/XML all the same, give --format rdfxml`,
    );
  }
  if (/^<[^\s>]*>(\n|$)/.test(start) && !/[.;]$/m.test(start)) return "lines";
  if (/^(@prefix\s|@base\s|prefix\s+\S*:\s*<|base\s*<|(<[^>]*>|_:\S+|\[)\s*(<|a\s|\{))/i.test(start))
    return "trig";

  // `http://a,b` is a valid IRI, so a table with no header would be registered row by row, for good.
  const whole = lines.length > 2 ? lines.slice(0, -1) : lines;
  for (const delimiter of [",", ";", "\t"]) {
    if (whole.length > 0 && whole.every((line) => line.includes(delimiter)))
      throw new Exit(
        "badInput",
        `${name} may be a table, as each line holds ${JSON.stringify(delimiter)}; give --column, or --format lines`,
      );
  }
  return "lines";
}

/** Whether the first object has such a member of its own. */
function hasTopKey(text: string, member: RegExp): boolean {
  const scanner = new JsonScanner(",}");
  for (
    let at = /^\[?\s*\{/.exec(text)?.[0].length ?? 0;
    at > 0 && text[at - 1] !== "}";
    at = scanner.next(text, at) + 1
  )
    if (member.test(text.slice(at, at + 200).trimStart())) return true;
  return false;
}

function isJson(text = ""): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

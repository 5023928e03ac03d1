import { Exit } from "../exit.js";
import type { Format } from "../flags.js";
import type { Input } from "./open-input.js";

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
    const linked = /"@context"\s*:|^\[?\s*\{\s*"@(id|graph)"/.test(start);
    return linked && kind !== "json" ? "jsonld" : "json";
  }
  if (/^<([?!]|[\w.-]+(:[\w.-]+)?\s)/.test(start)) return "rdfxml";
  if (/^(@prefix\s|@base\s|prefix\s+\S*:\s*<|base\s*<|(<[^>]*>|_:\S+|\[)\s*(<|a\s|\{))/i.test(start))
    return "trig";

  // `http://a,b` is a valid IRI, so a table with no header would be registered row by row, for good.
  const whole = lines.length > 2 ? lines.slice(0, -1) : lines;
  for (const delimiter of [",", ";", "\t"]) {
    const widths = new Set(whole.map((line) => line.split(delimiter).length));
    if (whole.length > 1 && widths.size === 1 && !widths.has(1))
      throw new Exit(
        "badInput",
        `${name} may be a table, as each line holds ${JSON.stringify(delimiter)}; give --column, or --format lines`,
      );
  }
  return "lines";
}

function isJson(text = ""): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

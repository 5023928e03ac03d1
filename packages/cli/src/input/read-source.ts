import { existsSync } from "node:fs";
import { Exit } from "../exit.js";
import type { Format } from "../flags.js";
import { isUrl } from "./bytes.js";
import { detectFormat } from "./detect-format.js";
import { type Input, openInput } from "./open-input.js";
import type { RdfOptions } from "./rdf/iris.js";
import { readDocuments, readElements } from "./read-json.js";
import { readLines } from "./read-lines.js";
import { readTable } from "./read-table.js";
import type { Row, Rows } from "./row.js";
import { findLayout, type Layout, type TableFlags } from "./table-layout.js";

export interface ReadOptions extends TableFlags, RdfOptions {
  readonly format?: Format;
  readonly encoding?: string;
  readonly kind?: "uri" | "json";
  readonly whole?: boolean;
  readonly onRead?: (bytes: number) => void;
}

/** The records of one file, or of the arguments. */
export interface Source {
  readonly name: string;
  readonly kind: "uri" | "json";
  readonly rows: Rows | Row[][];
  readonly input?: Input;
  /** Set for a table. */
  readonly layout?: Layout;
  /** An IRI of an RDF document may come many times, and is to be printed once. */
  readonly repeats?: boolean;
}

export async function readSource(file: string, options: ReadOptions): Promise<Source> {
  if (isUrl(file))
    throw new Exit("usage", "this takes files, and fetches no URL; give a value on standard input");
  const input = await openInput(file, options.encoding, options.onRead);
  const format =
    input.head.trim() === "" && input.head.length < 2 ** 14 && !options.format && options.column
      ? "lines"
      : (options.format ?? detectFormat(input, options.kind, Boolean(options.column)));
  const source = { name: input.name, input, kind: options.kind ?? "uri" } as const;
  if (options.column && options.format && format !== "csv" && format !== "tsv")
    throw new Exit("usage", `--column is for tables, and --format is ${format}`);
  switch (format) {
    case "lines":
      return { ...source, rows: readLines(input) };
    case "csv":
    case "tsv": {
      const layout = findLayout(input, format === "tsv" ? "\t" : ",", options);
      return { ...source, layout, rows: readTable(input, layout) };
    }
    case "json":
    case "jsonl": {
      const opening = options.whole ? undefined : /^\s*\[/.exec(input.head)?.[0];
      const rows =
        format === "jsonl"
          ? readLines(input)
          : opening
            ? readElements(input, opening.length)
            : readDocuments(input);
      return options.kind === "uri"
        ? { ...source, rows: asStrings(rows) }
        : { ...source, kind: "json", rows };
    }
  }
  if (options.kind === "json")
    throw new Exit("usage", `${input.name} is RDF, whose IRIs are not --kind json`);
  return { ...source, repeats: true, rows: (await rdfReader(format))(input, options) };
}

/** Arguments that are values, or files of them; with none, standard input. */
export function splitArguments(args: string[], onlyFiles: boolean): { files: string[]; values?: Source } {
  const isFile = (arg: string): boolean =>
    onlyFiles || arg === "-" || existsSync(arg) || /^[^:"{[]*(\/[^:]*|\.[a-z]\w*)$/i.test(arg);
  if (args.every(isFile)) return { files: args.length > 0 ? args : ["-"] };
  const rows = args.map((arg, i) => ({ line: i + 1, values: [arg.trim()], cells: [arg], end: "\n" }));
  return { files: [], values: { name: "argument", kind: "uri", rows: [rows] } };
}

async function rdfReader(format: Format): Promise<(input: Input, options: RdfOptions) => Rows> {
  if (format === "rdfxml") return (await import("./rdf/read-rdf-xml.js")).readRdfXml;
  if (format === "jsonld") return (await import("./rdf/read-json-ld.js")).readJsonLd;
  const { readStatements, readTurtle } = await import("./rdf/read-turtle.js");
  return format === "ntriples" || format === "nquads" ? readStatements : readTurtle;
}

/** JSON strings as the URIs that they hold. */
async function* asStrings(source: Rows): AsyncGenerator<Row[], void> {
  const unquote = ({ line, values, fault }: Row): Row => {
    try {
      const parsed: unknown[] = values.map((text) => JSON.parse(text));
      if (parsed.every((value) => typeof value === "string" && value !== ""))
        return { line, values: parsed as string[], fault };
    } catch {}
    return { line, values, fault: fault ?? "a URI must be a JSON string that is not empty" };
  };
  for await (const rows of source) yield rows.map(unquote);
}

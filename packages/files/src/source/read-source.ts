import type { Converter } from "@idem/prefixes";
import { isParquetFile, isUrl } from "../bytes/open-bytes.js";
import { FileError } from "../errors/file-error.js";
import { readDocuments, readElements, tryParse } from "../json/read-json.js";
import type { OpenOptions, ParquetFile } from "../parquet/parquet-file.js";
import type { ParquetOptions } from "../parquet/read-parquet.js";
import { readOwnPrefixes } from "../prefix-maps/read-prefix-map.js";
import { iriRows } from "../rdf/iri-rows.js";
import type { RdfOptions, Statements } from "../rdf/statements.js";
import { findLayout, type Layout } from "../table/find-layout.js";
import { readFields } from "../table/json-fields.js";
import { readTable } from "../table/read-table.js";
import { openText, type Text, type TextOptions } from "../text/open-text.js";
import { type LineRun, readLineRuns, readLines, rowsOf } from "../text/read-lines.js";
import type { Row, Rows } from "../text/row.js";
import { findValues, separatorsOf } from "../values/find-values.js";
import { detectFormat, detectRdf } from "./detect-format.js";
import type { Format } from "./format-names.js";
import { readStatements } from "./read-statements.js";

export interface ReadOptions extends TextOptions, ParquetOptions, RdfOptions {
  readonly format?: Format;
  readonly whole?: boolean;
  readonly ignoreCurieMap?: boolean;
  /** Anything else is refused. */
  readonly onlyRdf?: boolean;
}

/** The records of one file, or of a list. */
export interface Source {
  readonly name: string;
  readonly kind: "uri" | "json";
  readonly rows: Rows | Row[][];
  readonly input?: Text;
  /** A cell or a line may have several values. */
  readonly hasLists?: boolean;
  /** Set for lines of one value each: another way to read them, in place of `rows`. */
  readonly lines?: { readonly runs: AsyncIterable<LineRun>; rowsOf(run: LineRun): Row[] };
  /** Those that an SSSOM table declares. */
  readonly prefixes?: Converter;
  /** Set for a table. */
  readonly layout?: Layout;
  /** Set for Parquet. */
  readonly parquet?: ParquetFile;
  /** Set for RDF: its statements, in place of `rows`. Those have its IRIs, some of them many times. */
  readonly statements?: AsyncIterable<Statements>;
}

export async function readSource(file: string, options: ReadOptions): Promise<Source> {
  if (isUrl(file))
    throw new FileError("options", "this takes files, and fetches no URL; give a value on standard input");
  if (!options.onlyRdf && (options.format === "parquet" || isParquetFile(file))) {
    const parquet = await openParquet(file, options);
    const { readParquet } = await import("../parquet/read-parquet.js");
    return withValues(
      { name: parquet.name, kind: options.kind ?? "uri", parquet, ...readParquet(parquet, options) },
      options,
    );
  }
  const input = await openText(file, options);
  const format = options.format ?? (options.onlyRdf ? detectRdf(input) : detectFormat(input, options));
  const source = { name: input.name, input, kind: options.kind ?? "uri" } as const;
  if (options.column && format === "jsonl")
    return withValues({ ...source, ...readFields(input, options.column, options.kind === "json") }, options);
  if (options.column && options.format && format !== "csv" && format !== "tsv")
    throw new FileError("options", `--column is for tables and JSON Lines, and --format is ${format}`);
  switch (format) {
    case "lines": {
      const find = findValues(input.name, asValues(options), false);
      const lines = { runs: readLineRuns(input), rowsOf: (run: LineRun) => rowsOf(run).map(find) };
      return withValues(
        { ...source, rows: readLines(input), lines: separatorsOf(options) ? undefined : lines },
        options,
      );
    }
    case "csv":
    case "tsv": {
      const layout = findLayout(input, format === "tsv" ? "\t" : ",", asValues(options));
      const prefixes = options.ignoreCurieMap ? undefined : await readOwnPrefixes(input, layout, options);
      return withValues(
        { ...source, layout, prefixes, rows: readTable(input, layout, asValues(options)) },
        options,
      );
    }
    case "json":
    case "jsonl": {
      const rows = format === "jsonl" ? readLines(input) : readJson(input, options);
      if (options.kind === "uri") return { ...source, rows: asStrings(rows) };
      return { ...source, kind: "json", rows };
    }
  }
  if (options.kind === "json")
    throw new FileError("options", `${input.name} is RDF, whose IRIs are not --kind json`);
  const statements = readStatements(input, format, options);
  return { ...source, statements, rows: iriRows(statements) };
}

/** Finds the values in the lines or the cells of a source. */
export function withValues(source: Source, options: ReadOptions): Source {
  const find = findValues(source.name, asValues(options), Boolean(source.layout));
  return { ...source, hasLists: Boolean(separatorsOf(options)), rows: mapRows(source.rows, find) };
}

export async function* mapRows(source: Source["rows"], change: (row: Row) => Row): Rows {
  for await (const rows of source) yield rows.map(change);
}

function asValues(options: ReadOptions): ReadOptions {
  if (options.kind !== "json") return options;
  if (separatorsOf(options)) throw new FileError("options", "--separator is not for JSON");
  return { ...options, anyText: true };
}

/** Its library is loaded only here. */
export async function openParquet(file: string, options: OpenOptions = {}): Promise<ParquetFile> {
  const { ParquetFile } = await import("../parquet/parquet-file.js");
  return ParquetFile.open(file, options);
}

function readJson(input: Text, { whole }: ReadOptions): Rows {
  const opening = /^\s*\[/.exec(input.head)?.[0];
  return opening && !whole ? readElements(input, opening.length) : readDocuments(input);
}

/** JSON strings as the URIs that they hold. */
async function* asStrings(source: Rows): Rows {
  const unquote = ({ line, values, fault }: Row): Row => {
    const parsed = values.map(tryParse);
    if (parsed.every((value) => typeof value === "string" && value !== ""))
      return { line, values: parsed as string[], fault };
    return { line, values, fault: fault ?? "a URI must be a JSON string that is not empty" };
  };
  for await (const rows of source) yield rows.map(unquote);
}

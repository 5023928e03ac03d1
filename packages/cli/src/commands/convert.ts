import {
  addColumns,
  badLine,
  type Row,
  replaceCells,
  rewriteText,
  type Source,
  sizeOf,
  tableFormatOf,
  toField,
  type Values,
} from "@idem/files";
import { type Converter, quote, validateCurie } from "@idem/prefixes";
import type { Flags } from "../flags/command-flags.js";
import { inputsOf } from "../flags/inputs.js";
import { loadConverter } from "../sdk/load-converter.js";
import { Exit } from "../terminal/exit.js";
import { printResults, type Results } from "../terminal/print-results.js";
import { Report } from "../terminal/report.js";

type RowWriter = (row: Row, results: (string | undefined)[]) => string;

/** What a command does to each value, and how it writes the results. */
interface Job {
  /** What the summary calls the values that pass, and the others. */
  readonly counts: readonly [string, string];
  /** What `--json` calls the result. */
  readonly resultKey: "output" | "verdict";
  /** `fault` says why the value does not pass. */
  apply(value: string): { result?: string; fault?: string };
  writerFor(source: Source): RowWriter;
}

/** Real contexts bind `http` as a prefix, so the form of a value must decide before they do. */
const isUrl = /^[^:]*:\/\//;

const conversions = {
  compress: (converter: Converter, value: string) => converter.compress(value),
  expand: (converter: Converter, value: string) => (isUrl.test(value) ? undefined : converter.expand(value)),
  standardize: (converter: Converter, value: string) =>
    isUrl.test(value)
      ? converter.standardizeUri(value)
      : (converter.standardizeCurie(value) ??
        converter.standardizeUri(value) ??
        converter.standardizePrefix(value)),
};

export async function convert(
  name: keyof typeof conversions,
  args: string[],
  flags: Flags<"convert">,
): Promise<void> {
  const converter = await loadConverter(flags);
  await run(args, flags, {
    counts: ["converted", "unconverted"],
    resultKey: "output",
    apply(value) {
      const result = conversions[name](converter, value);
      return result === undefined ? { fault: "has no known prefix or namespace" } : { result };
    },
    writerFor({ layout }) {
      if (layout || flags.inPlace) return (row, results) => replaceCells(row, results, layout);
      return (row, [result]) => row.values.map((value) => `${result ?? value}\n`).join("");
    },
  });
}

export async function validate(args: string[], flags: Flags<"convert">): Promise<void> {
  if (flags.inPlace && !flags.column)
    throw new Exit("usage", "--in-place adds a column of verdicts, and so needs --column");
  const converter = flags.context || flags.map ? await loadConverter(flags) : undefined;
  await run(args, flags, {
    counts: ["valid", "invalid"],
    resultKey: "verdict",
    apply(value) {
      const result = validateCurie(value, converter);
      return { result, fault: result === "valid" ? undefined : `is not valid: ${result}` };
    },
    writerFor({ layout }) {
      if (!layout)
        return (row, [verdict]) => row.values.map((value) => `${verdict}\t${toField(value)}\n`).join("");
      const table = addColumns(layout, "verdict");
      let count = 0;
      return (row, verdicts) => {
        if (++count === layout.top && table.header) return table.header;
        return row.values.length > 0 ? table.row(row, verdicts) : replaceCells(row, [], layout);
      };
    },
  });
}

async function run(args: string[], flags: Flags<"convert">, job: Job): Promise<void> {
  const { files, sources } = inputsOf(args, flags.inPlace || Boolean(flags.column));
  if (
    flags.inPlace &&
    (flags.json || flags.output || files.some((file) => file === "-" || Number.isNaN(sizeOf(file))))
  )
    throw new Exit("usage", "--in-place takes regular files that exist, and no --json or --output");
  const report = new Report(job.counts, flags.json);
  const [passed, failed] = job.counts;
  const writeJson: RowWriter = (row, results) =>
    row.values
      .map((input, i) => input && `${JSON.stringify({ input, [job.resultKey]: results[i] ?? null })}\n`)
      .join("");

  const format = tableFormatOf(flags.output);
  const adds = job.resultKey === "verdict" ? "verdict" : undefined;

  async function* texts(
    source: Source,
    add?: (row: Row, results: Values) => void,
  ): AsyncGenerator<string, void> {
    const write = flags.json && !format ? writeJson : job.writerFor(source);
    const toText = (row: Row): string => {
      if (row.fault) throw badLine(source.name, row.line, row.fault);
      const results = row.values.map((value) => {
        if (value === "") return undefined;
        const { result, fault } = job.apply(value);
        if (fault && flags.strict) throw badLine(source.name, row.line, `${quote(value)} ${fault}`);
        (report.counts[fault ? failed : passed] as number)++;
        return result;
      });
      add?.(row, results);
      return add ? "" : write(row, results);
    };
    for await (const rows of source.rows) yield rows.map(toText).join("");
  }
  const print = async (source: Source, results: Results): Promise<void> => {
    for await (const text of texts(source, await results.begin(source))) await results.print(text);
  };
  const rewrite = (source: Source): Promise<void> =>
    source.input
      ? rewriteText(source.input, texts(source))
      : printResults(report, source.name, adds, (results) => print(source, results), "parquet");
  await report.read(files, (listener) =>
    printResults(report, flags.output, adds, async (results) => {
      for await (const source of sources({
        ...flags,
        ...listener,
        onlyValues: flags.inPlace || format === "parquet",
      })) {
        if (source.kind === "json" || source.statements) {
          const remedy = "if it is lines, give --format lines";
          throw new Exit("badInput", `${source.name} is neither lines nor a table; ${remedy}`);
        }
        await (flags.inPlace ? rewrite(source) : print(source, results));
      }
    }),
  );
}

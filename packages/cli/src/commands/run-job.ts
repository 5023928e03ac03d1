import {
  badLine,
  type Guard,
  type Row,
  rewriteText,
  type Source,
  sizeOf,
  tableFormatOf,
  type Values,
} from "@idem/files";
import { type Converter, quote, undouble } from "@idem/prefixes";
import type { Flags } from "../flags/command-flags.js";
import { inputsOf } from "../flags/inputs.js";
import { curieHints } from "../terminal/curie-hints.js";
import { Exit } from "../terminal/exit.js";
import { firstFew } from "../terminal/print.js";
import { printResults, type Results } from "../terminal/print-results.js";
import { Report } from "../terminal/report.js";
import { addTo, countComments, countRemapped } from "./summary-counts.js";

type RowWriter = (row: Row, results: (string | undefined)[]) => string;

/** What a command does to each value, and how it writes the results. */
interface Job {
  /** What the summary calls the values that pass, and the others. */
  readonly counts: readonly [string, string];
  /** What `--json` calls the result. */
  readonly resultKey: "output" | "verdict";
  /** Gives the function for the values of a file, which may have prefixes of its `own`. */
  prepare(own: Converter | undefined): Promise<(value: string) => Outcome>;
  writerFor(source: Source, guard: Guard): RowWriter;
}

interface Outcome {
  readonly result?: string;
  /** Why the value does not pass. */
  readonly fault?: string;
  /** The output does not show that, so a note tells of it. */
  readonly isHidden?: boolean;
  /** Without the file's own prefixes, the result would be another. */
  readonly isRemapped?: boolean;
}

/** Does a job on each value of the arguments or their files. */
export async function runJob(args: string[], flags: Flags<"convert">, job: Job): Promise<void> {
  const { files, sources } = inputsOf(args, flags.inPlace || Boolean(flags.column));
  if (
    flags.inPlace &&
    (flags.json || flags.output || files.some((file) => file === "-" || Number.isNaN(sizeOf(file))))
  )
    throw new Exit("usage", "--in-place takes regular files that exist, and no folder, --json or --output");
  const report = new Report(job.counts, flags.json);
  const [passed, failed] = job.counts;
  const writeJson: RowWriter = (row, results) =>
    row.values
      .map((input, i) => input && `${JSON.stringify({ input, [job.resultKey]: results[i] ?? null })}\n`)
      .join("");

  const tell = firstFew((text) => report.note(text), "such values");
  const see = curieHints(tell, false);
  const format = tableFormatOf(flags.output);
  const json = flags.json && !format;
  const adds = job.resultKey === "verdict" ? "verdict" : undefined;

  async function* texts(
    source: Source,
    guard: Guard,
    add?: (row: Row, results: Values) => void,
  ): AsyncGenerator<string, void> {
    const write = json ? writeJson : job.writerFor(source, guard);
    const apply = await job.prepare(source.prefixes);
    const remapped = countRemapped(report, source.name);
    if (!add && write !== writeJson) yield source.layout?.preamble ?? "";
    const toText = (row: Row): string => {
      if (row.fault) throw badLine(source.name, row.line, row.fault);
      const results = row.values.map((given) => {
        if (given === "") return undefined;
        if (row.isComment) return apply(given).result;
        const value = (flags.undouble && undouble(given)) || given;
        see(value);
        const { result, fault, isHidden, isRemapped } = apply(value);
        if (isRemapped)
          remapped(row.line, `${quote(value)} ${result ? `gives ${quote(result)}` : "stays as it is"}`);
        if (fault && flags.strict) throw badLine(source.name, row.line, `${quote(value)} ${fault}`);
        if (isHidden) tell(`${source.name}:${row.line}: ${quote(value)} ${fault}`);
        addTo(report, isHidden ? "invalid" : fault ? failed : passed);
        return result;
      });
      add?.(row, results);
      return add ? "" : write(row, results);
    };
    for await (const rows of source.rows) yield rows.map(toText).join("");
  }
  const print = async (source: Source, results: Results): Promise<void> => {
    for await (const text of texts(source, results.guard, await results.begin(source)))
      await results.print(text);
  };
  const rewrite = (source: Source, { guard }: Results): Promise<void> =>
    source.input
      ? rewriteText(source.input, texts(source, guard))
      : printResults(
          report,
          { ...flags, output: source.name },
          adds,
          (results) => print(source, results),
          "parquet",
        );
  await report.read(files, (listener) =>
    printResults(report, flags, adds, async (results) => {
      for await (const source of sources(
        {
          ...flags,
          ...listener,
          ...countComments(report),
          goesOn: !flags.strict,
          onlyValues: flags.inPlace || format === "parquet",
        },
        !flags.inPlace && !json,
      )) {
        if (source.kind === "json" || source.statements) {
          const remedy = "if it is lines, give --format lines";
          throw new Exit("badInput", `${source.name} is neither lines nor a table; ${remedy}`);
        }
        await (flags.inPlace ? rewrite(source, results) : print(source, results));
      }
    }),
  );
}

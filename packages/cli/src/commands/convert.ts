import { type Converter, quote, validateCurie } from "@idem/prefixes";
import type { Resolved } from "@idem/server/settings";
import { badInput, Exit } from "../exit.js";
import type { convertFlags } from "../flags.js";
import { sizeOf } from "../input/bytes.js";
import type { Input } from "../input/open-input.js";
import { readSource, type Source, splitArguments } from "../input/read-source.js";
import type { Row } from "../input/row.js";
import { toCell } from "../input/split-cells.js";
import { loadConverter } from "../load-converter.js";
import { addColumns } from "../output/add-columns.js";
import { Report, toField } from "../output/report.js";
import { rewrite } from "../output/rewrite.js";

type Flags = Resolved<typeof convertFlags>;

/** A value's result. It calls `fail` with the cause if the value does not pass. */
type Step = (value: string, fail: (cause: string) => void) => string | undefined;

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

export async function convert(name: keyof typeof conversions, args: string[], flags: Flags): Promise<void> {
  const converter = await loadConverter(flags);
  const step: Step = (value, fail) =>
    conversions[name](converter, value) ?? void fail("has no known prefix or namespace");
  await run(args, flags, ["converted", "unconverted"], step, ({ layout }) => {
    const delimiter = layout?.delimiter ?? "";
    return (row, results) => {
      if (flags.json)
        return row.values
          .map((input, i) => (input ? `${JSON.stringify({ input, output: results[i] ?? null })}\n` : ""))
          .join("");
      if (!layout && !flags.inPlace) return row.values.map((value) => `${results[0] ?? value}\n`).join("");
      const cells = [...(row.cells ?? [])];
      for (const [i, result] of results.entries()) {
        const column = layout?.columns[i] ?? 0;
        if (result !== undefined) cells[column] = layout ? toCell(result, delimiter, cells[column]) : result;
      }
      return cells.join(delimiter) + row.end;
    };
  });
}

export async function validate(args: string[], flags: Flags): Promise<void> {
  if (flags.inPlace && !flags.column)
    throw new Exit("usage", "--in-place adds a column of verdicts, and so needs --column");
  const converter = flags.context || flags.map ? await loadConverter(flags) : undefined;
  const step: Step = (value, fail) => {
    const verdict = validateCurie(value, converter);
    if (verdict !== "valid") fail(`is not valid: ${verdict}`);
    return verdict;
  };
  await run(args, flags, ["valid", "invalid"], step, ({ layout }) => {
    const table = layout && addColumns(layout, "verdict", false);
    let count = 0;
    return (row, verdicts) => {
      if (flags.json)
        return row.values
          .map((input, i) => (input ? `${JSON.stringify({ input, verdict: verdicts[i] })}\n` : ""))
          .join("");
      if (!table) return row.values.map((value) => `${verdicts[0]}\t${toField(value)}\n`).join("");
      if (++count === layout.top && table.header) return table.header;
      if (row.values.length === 0) return `${row.cells?.join(layout.delimiter)}${row.end}`;
      return table.row(
        row,
        verdicts.map((verdict = "") => verdict),
      );
    };
  });
}

async function run(
  args: string[],
  flags: Flags,
  [passed, failed]: [string, string],
  step: Step,
  writerFor: (source: Source) => (row: Row, results: (string | undefined)[]) => string,
): Promise<void> {
  const { files, values } = splitArguments(args, flags.inPlace || Boolean(flags.column));
  if (flags.inPlace && (flags.json || files.some((file) => file === "-" || !(sizeOf(file) >= 0))))
    throw new Exit("usage", "--in-place takes regular files that exist, and no --json");
  const report = new Report([passed, failed], flags.json);

  async function* texts(source: Source): AsyncGenerator<string, void> {
    const write = writerFor(source);
    const toText = (row: Row): string => {
      if (row.fault) throw badInput(source.name, row.line, row.fault);
      const results = row.values.map((value) => {
        if (value === "") return undefined;
        let count = passed;
        const result = step(value, (cause) => {
          if (flags.strict) throw badInput(source.name, row.line, `${quote(value)} ${cause}`);
          count = failed;
        });
        (report.counts[count] as number)++;
        return result;
      });
      return write(row, results);
    };
    for await (const rows of source.rows) yield rows.map(toText).join("");
  }
  await report.run(files, async (onRead) => {
    if (values) for await (const text of texts(values)) await report.print(text);
    for (const file of files) {
      const source = await readSource(file, { ...flags, onRead });
      if (source.kind === "json" || source.repeats)
        throw new Exit(
          "badInput",
          `${source.name} is neither lines nor a table; if it is lines, give --format lines`,
        );
      if (flags.inPlace) await rewrite(file, source.input as Input, texts(source));
      else for await (const text of texts(source)) await report.print(text);
    }
  });
}

import { findSyntaxFault } from "@idem/core";
import { addColumns, isFormula, refill, replaceCells, toField } from "@idem/files";
import { Converter, loadContexts, overlay, quote, validateCurie } from "@idem/prefixes";
import { loadConverter } from "../contexts/load-converter.js";
import type { Flags } from "../flags/command-flags.js";
import { Exit } from "../terminal/exit.js";
import { runJob } from "./run-job.js";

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
  let loaded: Promise<Converter> | undefined;
  await runJob(args, flags, {
    counts: ["converted", "unconverted"],
    resultKey: "output",
    async prepare(own) {
      loaded ??= loadConverter(flags);
      const others = await loaded.catch((error: Exit) => {
        // A file with prefixes of its own needs no server, unless a context of one is asked for.
        if (own && !flags.context && error.kind === "unreachable") return new Converter();
        throw error;
      });
      const converter = own ? overlay(own, others) : others;
      return (value) => {
        const result = conversions[name](converter, value);
        const isRemapped = own && result !== conversions[name](others, value);
        if (result === undefined) return { fault: "has no known prefix or namespace", isRemapped };
        const cause = name === "expand" && findSyntaxFault(result, "iri");
        const fault = cause ? `expands to ${quote(result)}, which is no IRI: ${cause}` : undefined;
        return { result, fault, isHidden: Boolean(cause), isRemapped };
      };
    },
    writerFor({ layout }, guard) {
      if (layout) return (row, results) => replaceCells(row, results, layout, guard);
      const guardLine = (line: string): string => (isFormula(line) ? toField(line) : line);
      if (flags.inPlace) return (row, results) => replaceCells(row, results, layout, guardLine);
      return (row, results) => {
        const [line] = refill(row, results);
        const text = line === undefined ? (row.cells?.[0] ?? row.values[0])?.trim() : guardLine(line);
        return text ? `${text}\n` : "";
      };
    },
  });
}

export async function validate(args: string[], flags: Flags<"convert">): Promise<void> {
  if (flags.inPlace && !flags.column)
    throw new Exit("usage", "--in-place adds a column of verdicts, and so needs --column");
  const given = flags.context || flags.map ? await loadConverter(flags) : undefined;
  // By default a cell that holds a list is validated as one text, and is no bad record.
  const { refuseLists = false } = flags;
  await runJob(
    args,
    { ...flags, refuseLists },
    {
      counts: ["valid", "invalid"],
      resultKey: "verdict",
      async prepare(own) {
        const converter = own ? overlay(own, given ?? loadContexts("bioregistry.full")) : given;
        return (value) => {
          const result = validateCurie(value, converter);
          const isRemapped = own && result !== validateCurie(value, given);
          return { result, fault: result === "valid" ? undefined : `is not valid: ${result}`, isRemapped };
        };
      },
      writerFor({ layout }, guard) {
        if (!layout)
          return (row, verdicts) =>
            row.values.map((value, i) => value && `${verdicts[i]}\t${toField(value)}\n`).join("");
        const table = addColumns(layout, "verdict", guard);
        let count = 0;
        return (row, verdicts) => {
          if (++count === layout.top && table.header) return table.header;
          return row.values.length > 0 ? table.row(row, verdicts) : replaceCells(row, [], layout, guard);
        };
      },
    },
  );
}

import { mapRows, type Row, type Source } from "@idem/files";
import { quote, undouble } from "@idem/prefixes";
import type { Flags } from "../flags/command-flags.js";
import type { Report } from "../terminal/report.js";
import { countRemapped } from "./summary-counts.js";

/** A file's own prefixes come before any context, so their CURIEs are expanded here, and not by the server. */
export async function withMeanings(
  source: Source,
  flags: Flags<"lookup">,
  report: Report<string>,
): Promise<Source> {
  const { prefixes, name } = source;
  if (!prefixes && !flags.undouble) return source;
  // The built-in contexts take long to load, and most files have no need of them.
  const storedAs =
    prefixes && flags.context
      ? await (await import("../contexts/load-converter.js")).loadToUri({ ...flags, map: undefined })
      : (value: string): string => value;
  const remapped = countRemapped(report, name);
  const meaningOf = (given: string, { line }: Row): string => {
    const value = (flags.undouble && undouble(given)) || given;
    const meaning = (!value.includes("://") && prefixes?.expand(value)) || value;
    if (meaning !== value && storedAs(meaning) !== storedAs(value))
      remapped(line, `${quote(value)} has the ID of ${quote(meaning)}`);
    return meaning;
  };
  return {
    ...source,
    lines: undefined,
    rows: mapRows(source.rows, (row) => ({
      ...row,
      values: row.values.map((given) => meaningOf(given, row)),
    })),
  };
}

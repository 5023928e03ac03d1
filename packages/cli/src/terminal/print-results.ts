import {
  type Adds,
  type Chunk,
  createGuard,
  createResultWriter,
  type Guard,
  type ResultWriter,
  type TableFormat,
  tableFormatOf,
} from "@idem/files";
import type { Report } from "./report.js";

export interface Results extends Pick<ResultWriter, "begin"> {
  /** Prints rows that have kept their form, and any that `begin`'s function has taken. */
  print(text: Chunk): Promise<void>;
  readonly guard: Guard;
}

/** Has `work` print records with their results, in the format that the name of `output` asks for. */
export function printResults(
  report: Report<string>,
  { output: file, raw }: { output?: string; raw: boolean },
  adds: Adds | undefined,
  work: (results: Results) => Promise<void>,
  format: TableFormat | undefined = tableFormatOf(file),
): Promise<void> {
  const guard = createGuard(raw, (text) => report.note(text));
  const writer = createResultWriter(format, adds, guard);
  const begin: Results["begin"] = async (source, idSpace) => {
    const add = await writer.begin(source, idSpace);
    let hasNoted = false;
    const tell = (): void => {
      if (!hasNoted) report.note(`comments of ${source.name} are left out of ${file}`);
      hasNoted = true;
    };
    if (source.layout?.preamble && format === "parquet") tell();
    return add && ((row, results) => (row.isComment ? tell() : add(row, results)));
  };
  const print = async (text: Chunk): Promise<void> => {
    await report.print(text);
    await report.printAll(writer.take());
  };
  return report.to(file, async () => {
    await work({ begin, print, guard });
    await report.printAll(writer.end());
  });
}

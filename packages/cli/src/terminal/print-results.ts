import {
  type Adds,
  type Chunk,
  createResultWriter,
  type ResultWriter,
  type TableFormat,
  tableFormatOf,
} from "@idem/files";
import type { Report } from "./report.js";

export interface Results extends Pick<ResultWriter, "begin"> {
  /** Prints rows that have kept their form, and any that `begin`'s function has taken. */
  print(text: Chunk): Promise<void>;
}

/** Has `work` print records with their results, in the format that the name of `file` asks for. */
export function printResults(
  report: Report<string>,
  file: string | undefined,
  adds: Adds | undefined,
  work: (results: Results) => Promise<void>,
  format: TableFormat | undefined = tableFormatOf(file),
): Promise<void> {
  const writer = createResultWriter(format, adds);
  const print = async (text: Chunk): Promise<void> => {
    await report.print(text);
    await report.printAll(writer.take());
  };
  return report.to(file, async () => {
    await work({ begin: writer.begin, print });
    await report.printAll(writer.end());
  });
}

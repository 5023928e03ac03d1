import { existsSync } from "node:fs";
import { type ReadOptions, readSource, type Source, withValues } from "@idem/files";

/** What a command's arguments give it to read. */
export interface Inputs {
  /** None if the arguments are the values themselves. */
  readonly files: string[];
  sources(options: ReadOptions): AsyncIterable<Source>;
}

/** Arguments are values, or files of them. With none, standard input is read. */
export function inputsOf(args: string[], onlyFiles: boolean): Inputs {
  const looksLikePath = /^[^:"{[]*(\/[^:]*|\.[a-z]\w*)$/i;
  const areFiles =
    onlyFiles || args.every((arg) => arg === "-" || existsSync(arg) || looksLikePath.test(arg));
  const files = areFiles ? [...args] : [];
  if (args.length === 0) files.push("-");
  return {
    files,
    async *sources(options) {
      for (const file of files) yield await readSource(file, options);
      if (areFiles) return;
      const rows = args.map((arg, i) => ({ line: i + 1, values: [arg.trim()], cells: [arg], end: "\n" }));
      yield withValues({ name: "argument", kind: options.kind ?? "uri", rows: [rows] }, options);
    },
  };
}

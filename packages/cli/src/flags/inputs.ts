import { existsSync } from "node:fs";
import { asOneTable, type ReadOptions, readSource, type Source, withValues } from "@idem/files";

/** What a command's arguments give it to read. */
export interface Inputs {
  /** None if the arguments are the values themselves. */
  readonly files: string[];
  /** With `oneTable`, tables are made to fit the first, since they go into one output. */
  sources(options: ReadOptions, oneTable?: boolean): AsyncIterable<Source>;
}

/** What a glob finds beside the files of a table that Spark wrote. */
const isMark = /(^|\/)_(SUCCESS|(common_)?metadata|(committed|started)_\d+)$/;

/** Arguments are values, or files of them. With none, standard input is read. */
export function inputsOf(args: string[], onlyFiles: boolean): Inputs {
  const looksLikePath = /^[^:"{[]*(\/[^:]*|\.[a-z]\w*)$/i;
  const areFiles =
    onlyFiles || args.every((arg) => arg === "-" || existsSync(arg) || looksLikePath.test(arg));
  const files = areFiles ? args.filter((arg) => args.length === 1 || !isMark.test(arg)) : [];
  if (args.length === 0) files.push("-");
  return {
    files,
    async *sources(options, oneTable) {
      // Each file of a glob may have the same to say.
      const said = new Set<string>();
      const onNote = (note: string): void => {
        if (!said.has(note)) options.onNote?.(note);
        said.add(note);
      };
      const fit = oneTable && files.length > 1 ? asOneTable(onNote) : (source: Source) => source;
      for (const file of files) yield fit(await readSource(file, { ...options, onNote }));
      if (areFiles) return;
      const rows = args.map((arg, i) => ({ line: i + 1, values: [arg.trim()], cells: [arg], end: "\n" }));
      yield withValues({ name: "argument", kind: options.kind ?? "uri", rows: [rows] }, options);
    },
  };
}

import { badLine, createGrid, createGuard, tableFormatOf } from "@idem/files";
import { Discovery } from "@idem/prefixes";
import { LAX_SCHEME } from "@idem/prefixes/scheme";
import { loadConverter } from "../contexts/load-converter.js";
import type { Flags } from "../flags/command-flags.js";
import { inputsOf } from "../flags/inputs.js";
import { mapText } from "../terminal/map-text.js";
import { Report } from "../terminal/report.js";
import { countComments } from "./summary-counts.js";

const isUrlOrUrn = new RegExp(`^(${LAX_SCHEME}//|urn:)\\S+$`, "i");
const columns = [
  { name: "prefix", type: "text" },
  { name: "namespace", type: "text" },
] as const;

export async function discover(args: string[], flags: Flags<"discover">): Promise<void> {
  const known = flags.context || flags.map ? await loadConverter(flags) : undefined;
  const discovery = new Discovery({ ...flags, known, delimiters: flags.splitAt });
  const { files, sources } = inputsOf(args, true);
  const report = new Report(["read", "namespaces", "rejected"], flags.json);
  const add = (uri: string): void => {
    discovery.add(uri);
    report.counts.read++;
  };
  const addUrisOfJson = (json: string): void =>
    JSON.parse(json, (_, value) => {
      if (typeof value === "string" && isUrlOrUrn.test(value)) add(value);
    });
  await report.read(files, async (listener) => {
    const options = { ...flags, ...listener, ...countComments(report), onlyValues: true };
    for await (const { name, kind, rows } of sources(options)) {
      const addValue = kind === "json" ? addUrisOfJson : add;
      for await (const batch of rows) {
        for (const { line, values, fault } of batch) {
          try {
            if (fault) throw new SyntaxError(fault);
            for (const value of values) if (value) addValue(value);
          } catch (error) {
            if (!flags.skipInvalid) throw badLine(name, line, (error as Error).message);
            report.note(`${name}:${line}\t${(error as Error).message}`);
            report.counts.rejected++;
          }
        }
      }
    }
    const found = discovery.result();
    report.counts.namespaces = found.size;
    await report.to(flags.output, async () => {
      const format = tableFormatOf(flags.output);
      if (!format || format === "tsv")
        return report.print(mapText(found, flags.json ? "plain" : (flags.to ?? "tsv")));
      const grid = await createGrid(
        format,
        columns,
        undefined,
        createGuard(false, (text) => report.note(text)),
      );
      await report.printAll([
        ...grid.add(columns.map(({ name }) => [...found].map((record) => record[name]))),
        ...grid.end(),
      ]);
    });
  });
}

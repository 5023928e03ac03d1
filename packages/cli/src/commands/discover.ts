import { badLine } from "@idem/files";
import { Discovery } from "@idem/prefixes";
import type { Flags } from "../flags/command-flags.js";
import { inputsOf } from "../flags/inputs.js";
import { loadConverter } from "../sdk/load-converter.js";
import { printMap } from "../terminal/print-map.js";
import { Report } from "../terminal/report.js";

const isUrlOrUrn = /^([a-z][\w+.-]*:\/\/|urn:)\S+$/i;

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
    for await (const { name, kind, rows } of sources({ ...flags, ...listener })) {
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
    await printMap(found, flags.json ? "plain" : flags.to);
  });
}

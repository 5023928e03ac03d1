import { Discovery } from "@idem/prefixes";
import type { Resolved } from "@idem/server/settings";
import { badInput } from "../exit.js";
import type { discoverFlags } from "../flags.js";
import { readSource, splitArguments } from "../input/read-source.js";
import { loadConverter } from "../load-converter.js";
import { printMap } from "../output/print-map.js";
import { Report } from "../output/report.js";

export async function discover(args: string[], flags: Resolved<typeof discoverFlags>): Promise<void> {
  const known = flags.context || flags.map ? await loadConverter(flags) : undefined;
  const discovery = new Discovery({ ...flags, known, delimiters: flags.splitAt });
  const { files } = splitArguments(args, true);
  const report = new Report(["read", "namespaces", "rejected"], flags.json);
  const add = (uri: string): void => {
    discovery.add(uri);
    report.counts.read++;
  };
  await report.run(files, async (onRead) => {
    for (const file of files) {
      const { name, kind, rows } = await readSource(file, { ...flags, onRead });
      for await (const batch of rows) {
        for (const { line, values, fault } of batch) {
          try {
            if (fault) throw new SyntaxError(fault);
            for (const value of values) if (value) kind === "json" ? addUrisOf(value, add) : add(value);
          } catch (error) {
            if (!flags.skipInvalid) throw badInput(name, line, (error as Error).message);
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

/** Every string of a JSON document that looks like a URL or a URN. */
function addUrisOf(json: string, add: (uri: string) => void): void {
  JSON.parse(
    json,
    (_, value) => typeof value === "string" && /^([a-z][\w+.-]*:\/\/|urn:)\S+$/i.test(value) && add(value),
  );
}

import { openSync, statSync, writeFileSync } from "node:fs";
import type { Client, Register } from "@idem/client";
import type { Resolved } from "@idem/server/settings";
import { connect, registerOf } from "../connect.js";
import { Exit } from "../exit.js";
import type { ingestFlags, lookupFlags } from "../flags.js";
import { sizeOf } from "../input/bytes.js";
import { type ReadOptions, readSource, type Source, splitArguments } from "../input/read-source.js";
import { addColumns } from "../output/add-columns.js";
import { entryLine } from "../output/entry-line.js";
import { Report, toField } from "../output/report.js";
import { Seen } from "../output/seen.js";
import { storeRecords } from "./store-records.js";
import { type IdStream, type Visitor, withIds } from "./with-ids.js";

type Flags = Resolved<typeof lookupFlags> & Pick<ReadOptions, "onPrefix">;

export async function ingest(files: string[], flags: Resolved<typeof ingestFlags>): Promise<void> {
  const client = await connect(flags);
  const declared = new Map<string, { prefix: string; namespace: string }>();
  const onPrefix = (prefix: string, namespace: string): void => {
    if (prefix !== "xml" && !namespace.startsWith("no-base:"))
      declared.set(`${prefix}:${namespace}`, { prefix, namespace });
  };
  const stream = (register: Register<string>): IdStream => register.streamBatches.bind(register);
  await printIds(client, splitArguments(files, true), stream, "registered", {
    ...flags,
    onPrefix: flags.storePrefixes ? onPrefix : undefined,
  });
  if (flags.storePrefixes)
    await storeRecords(client.prefixes(flags.storePrefixes), [...declared.values()], flags.json);
}

export async function lookup(args: string[], flags: Resolved<typeof lookupFlags>): Promise<void> {
  const stream = (register: Register<string>): IdStream => register.lookupBatches.bind(register);
  await printIds(await connect(flags), splitArguments(args, Boolean(flags.column)), stream, "found", flags);
}

async function printIds(
  client: Client,
  { files, values }: ReturnType<typeof splitArguments>,
  stream: (register: Register<string>) => IdStream,
  verb: "registered" | "found",
  flags: Flags,
): Promise<void> {
  const report = new Report([verb, "unknown", "rejected"], flags.json);
  const writeReject = rejectWriter(flags.rejects, files, (text) => report.note(text));
  const seen = new Seen();
  let lastHeader = "";

  const handle = async (source: Source): Promise<void> => {
    const { name, kind, layout, repeats } = source;
    const table = layout && addColumns(layout, "id", flags.json);
    const visit: Visitor = (row, ids, faults) => {
      const [id = 0n, value = ""] = [ids[0], row.values[0]];
      if (repeats && !seen.add(id, value)) return "";
      for (const [i, text] of row.values.entries()) {
        const fault = faults?.[i];
        if (fault)
          writeReject(
            `${name}:${row.line}\t${fault}\t${toField((row.fault && row.cells?.join(layout?.delimiter)) || text)}`,
          );
        if (fault || (text && !row.fault)) report.counts[fault ? "rejected" : ids[i] ? verb : "unknown"]++;
      }
      if (table)
        return row.fault
          ? ""
          : table.row(
              row,
              ids.map((id) => String(id || "")),
            );
      return faults ? "" : entryLine(id || undefined, value, kind, flags.json);
    };
    if (table && table.header !== lastHeader) await report.print(table.header);
    lastHeader = table?.header ?? "";
    const ids = stream(registerOf(client, { ...flags, kind }));
    for await (const text of withIds(source, ids, flags.skipInvalid || Boolean(flags.rejects), visit))
      await report.print(text);
  };
  await report.run(files, async (onRead) => {
    if (values) await handle({ ...values, kind: flags.kind ?? "uri" });
    for (const file of files) await handle(await readSource(file, { ...flags, onRead }));
  });
}

function rejectWriter(
  path: string | undefined,
  files: string[],
  note: (text: string) => void,
): (text: string) => void {
  if (!path) return note;
  if (sizeOf(path) > 0 && files.some((file) => isSameFile(file, path)))
    throw new Exit("usage", "--rejects names an input file");
  try {
    const file = openSync(path, "w");
    return (text) => writeFileSync(file, `${text}\n`);
  } catch (error) {
    throw new Exit("failure", `cannot write --rejects: ${(error as Error).message}`);
  }
}

function isSameFile(...paths: string[]): boolean {
  const [a, b] = paths.map((path) => statSync(path, { throwIfNoEntry: false }));
  return a?.ino === b?.ino && a?.dev === b?.dev;
}

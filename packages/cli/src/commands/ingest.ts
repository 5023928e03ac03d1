import { openSync, statSync, writeFileSync } from "node:fs";
import type { Client } from "@idem/client";
import type { Batch } from "@idem/core";
import {
  addColumns,
  entryLine,
  packedEntryLines,
  type ReadOptions,
  type Source,
  sizeOf,
  toField,
} from "@idem/files";
import type { Flags } from "../flags/command-flags.js";
import { type Inputs, inputsOf } from "../flags/inputs.js";
import { connect, registerOf } from "../sdk/connect.js";
import { SeenValues } from "../sdk/seen-values.js";
import { storeRecords } from "../sdk/store-records.js";
import { type Visitor, withIds } from "../sdk/with-ids.js";
import { Exit } from "../terminal/exit.js";
import { Report } from "../terminal/report.js";

export async function ingest(files: string[], flags: Flags<"ingest">): Promise<void> {
  const client = await connect(flags);
  const declared = new Map<string, { prefix: string; namespace: string }>();
  const onPrefix = (prefix: string, namespace: string): void => {
    if (prefix !== "xml" && !namespace.startsWith("no-base:"))
      declared.set(`${prefix}:${namespace}`, { prefix, namespace });
  };
  const options = flags.storePrefixes ? { ...flags, onPrefix } : flags;
  await printIds(client, inputsOf(files, true), "registered", options);
  if (flags.storePrefixes)
    await storeRecords(client.prefixes(flags.storePrefixes), [...declared.values()], flags.json);
}

export async function lookup(args: string[], flags: Flags<"lookup">): Promise<void> {
  await printIds(await connect(flags), inputsOf(args, Boolean(flags.column)), "found", flags);
}

async function printIds(
  client: Client,
  { files, sources }: Inputs,
  verb: "registered" | "found",
  flags: Flags<"lookup"> & Pick<ReadOptions, "onPrefix">,
): Promise<void> {
  const report = new Report([verb, "unknown", "rejected"], flags.json);
  const reject = flags.rejects ? openRejects(flags.rejects, files) : (text: string) => report.note(text);
  const skipInvalid = flags.skipInvalid || Boolean(flags.rejects);
  const seen = new SeenValues();
  let lastHeader = "";

  const handle = async (source: Source): Promise<void> => {
    const { name, kind, layout, repeats } = source;
    const table = layout && addColumns(layout, "id", flags.json);
    const style = { kind, json: flags.json };
    const visitRow: Visitor["row"] = (row, ids, faults) => {
      const id = ids[0] ?? 0n;
      const value = row.values[0] ?? "";
      if (repeats && !seen.add(id, value)) return "";
      for (const [i, text] of row.values.entries()) {
        if (faults?.[i]) {
          const wholeRow = row.fault && row.cells?.join(layout?.delimiter);
          reject(`${name}:${row.line}\t${faults[i]}\t${toField(wholeRow || text)}`);
          report.counts.rejected++;
        } else if (text && !row.fault) report.counts[ids[i] ? verb : "unknown"]++;
      }
      if (!table) return faults ? "" : entryLine(id || undefined, value, style);
      const added = ids.map((id) => (id ? String(id) : ""));
      return row.fault ? "" : table.row(row, added);
    };
    const visitLines = (entries: Batch): Uint8Array => {
      const unknown = entries.unanswered().length;
      report.counts.unknown += unknown;
      report.counts[verb] += entries.length - unknown;
      return packedEntryLines(entries);
    };
    const visitor = { row: visitRow, lines: kind === "uri" && !flags.json ? visitLines : undefined };
    if (table && table.header !== lastHeader) await report.print(table.header);
    lastHeader = table?.header ?? "";
    const register = registerOf(client, { ...flags, kind });
    const stream = verb === "found" ? register.packed.lookupBatches : register.packed.streamBatches;
    for await (const text of withIds(source, stream, skipInvalid, visitor)) await report.print(text);
  };
  await report.read(files, async (listener) => {
    for await (const source of sources({ ...flags, ...listener })) await handle(source);
  });
}

function openRejects(path: string, files: string[]): (text: string) => void {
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

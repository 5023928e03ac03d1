import type { Client } from "@idem/client";
import type { Batch } from "@idem/core";
import {
  addColumns,
  entryLine,
  packedEntryLines,
  type ReadOptions,
  type Source,
  tableFormatOf,
} from "@idem/files";
import type { Flags } from "../flags/command-flags.js";
import { type Inputs, inputsOf } from "../flags/inputs.js";
import { connect, registerOf } from "../sdk/connect.js";
import { idSpaceOf } from "../sdk/id-space.js";
import { SeenValues } from "../sdk/seen-values.js";
import { gatherPrefixes, storeRecords } from "../sdk/store-records.js";
import { type Visitor, withIds } from "../sdk/with-ids.js";
import { printResults, type Results } from "../terminal/print-results.js";
import { openRejects } from "../terminal/rejects.js";
import { Report } from "../terminal/report.js";

export async function ingest(files: string[], flags: Flags<"ingest">): Promise<void> {
  const client = await connect(flags);
  const { onPrefix, records } = gatherPrefixes();
  await printIds(
    client,
    inputsOf(files, true),
    "registered",
    flags.storePrefixes ? { ...flags, onPrefix } : flags,
  );
  if (flags.storePrefixes) await storeRecords(client.prefixes(flags.storePrefixes), records(), flags.json);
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
  const reject = openRejects(flags.rejects, files, report);
  const skipInvalid = flags.skipInvalid || Boolean(flags.rejects);
  const format = tableFormatOf(flags.output);
  const json = flags.json && !format;
  const seen = new SeenValues();
  let lastHeader = "";

  const handle = async (source: Source, results: Results): Promise<void> => {
    const { name, kind, layout } = source;
    const add = await results.begin(
      source,
      format === "parquet" ? await idSpaceOf(client, { ...flags, kind }) : undefined,
    );
    const table = layout && !add ? addColumns(layout, "id", json) : undefined;
    const visitRow: Visitor["row"] = (row, ids, faults) => {
      const id = ids[0] ?? 0n;
      const value = row.values[0] ?? "";
      if (source.statements && !seen.add(id, value)) return "";
      for (const [i, text] of row.values.entries()) {
        const fault = faults?.[i];
        if (fault) reject(name, row.line, fault, (row.fault && row.cells?.join(layout?.delimiter)) || text);
        else if (text && !row.fault) report.counts[ids[i] ? verb : "unknown"]++;
      }
      if (faults && !layout) return "";
      if (!add && !table) return entryLine(id || undefined, value, { kind, json });
      const added = ids.map((id) => (id ? String(id) : undefined));
      add?.(row, added);
      return !table || row.fault ? "" : table.row(row, added);
    };
    const visitLines = (entries: Batch): Uint8Array => {
      const unknown = entries.unanswered().length;
      report.counts.unknown += unknown;
      report.counts[verb] += entries.length - unknown;
      return packedEntryLines(entries);
    };
    const visitor = { row: visitRow, lines: kind === "uri" && !json && !add ? visitLines : undefined };
    if (table && table.header !== lastHeader) await results.print(table.header);
    lastHeader = table?.header ?? "";
    const register = registerOf(client, { ...flags, kind });
    const stream = verb === "found" ? register.packed.lookupBatches : register.packed.streamBatches;
    for await (const text of withIds(source, stream, skipInvalid, visitor)) await results.print(text);
  };
  await report.read(files, (listener) =>
    printResults(report, flags.output, "id", async (results) => {
      for await (const source of sources({ ...flags, ...listener, onlyValues: format === "parquet" }))
        await handle(source, results);
    }),
  );
}

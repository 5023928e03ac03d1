import type { Client } from "@idem/client";
import type { Batch } from "@idem/core";
import {
  addColumns,
  entryLine,
  packedEntryLines,
  preambleOf,
  type ReadOptions,
  type Source,
  tableFormatOf,
} from "@idem/files";
import { connect, registerOf } from "../connection/connect.js";
import { findRegister, idSpaceOf } from "../connection/id-space.js";
import { gatherPrefixes, storeRecords } from "../contexts/store-records.js";
import type { Flags } from "../flags/command-flags.js";
import { type Inputs, inputsOf } from "../flags/inputs.js";
import { curieHints } from "../terminal/curie-hints.js";
import { printResults, type Results } from "../terminal/print-results.js";
import { openRejects } from "../terminal/rejects.js";
import { Report } from "../terminal/report.js";
import { SeenValues } from "../values/seen-values.js";
import { type Visitor, withIds } from "../values/with-ids.js";
import { countComments } from "./summary-counts.js";
import { withMeanings } from "./with-meanings.js";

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
  const syntax = (await findRegister(client, { kind: "uri", register: flags.register }))?.syntax;
  const anyText = syntax === "any";
  const see = curieHints((text) => report.note(text), verb === "registered" && !flags.context);

  const handle = async (source: Source, results: Results): Promise<void> => {
    const { name, kind, layout } = source;
    const add = await results.begin(
      source,
      format === "parquet" ? await idSpaceOf(client, { ...flags, kind }) : undefined,
    );
    const toJson = source.hasLists ? JSON.stringify : String;
    const table =
      layout && !add ? addColumns(layout, "id", results.guard, json ? toJson : undefined) : undefined;
    const visitRow: Visitor["row"] = (row, ids, faults) => {
      if (source.statements && !seen.add(ids[0] ?? 0n, row.values[0] ?? "")) return "";
      for (const [i, text] of row.values.entries()) {
        const fault = faults?.[i];
        if (fault) reject(name, row.line, fault, (row.fault && row.cells?.join(layout?.delimiter)) || text);
        else if (text && !row.fault) report.counts[ids[i] ? verb : "unknown"]++;
      }
      if (!add && !table)
        return row.values
          .map((text, i) =>
            text && !row.fault && !faults?.[i] ? entryLine(ids[i] || undefined, text, { kind, json }) : "",
          )
          .join("");
      const added = ids.map((id) => (id ? String(id) : undefined));
      if (layout || !faults) add?.(row, added);
      else if (!row.fault)
        add?.({ ...row, values: row.values.map((text, i) => (faults[i] ? "" : text)) }, added);
      return table?.row(row, added) ?? "";
    };
    const visitLines = (entries: Batch): Uint8Array => {
      const unknown = entries.unanswered().length;
      report.counts.unknown += unknown;
      report.counts[verb] += entries.length - unknown;
      return packedEntryLines(entries);
    };
    const areReferences = kind === "uri" && !anyText && !source.statements;
    const visitor = {
      row: visitRow,
      lines: kind === "uri" && !json && !add ? visitLines : undefined,
      see: areReferences ? see : undefined,
    };
    if (table && !json) await results.print(preambleOf(source, flags.output) + table.header);
    const register = registerOf(client, { ...flags, kind });
    const stream = verb === "found" ? register.packed.lookupBatches : register.packed.streamBatches;
    for await (const text of withIds(
      areReferences ? await withMeanings(source, flags, report) : source,
      stream,
      skipInvalid,
      visitor,
    ))
      await results.print(text);
  };
  await report.read(files, (listener) =>
    printResults(report, flags, "id", async (results) => {
      for await (const source of sources(
        {
          ...flags,
          ...listener,
          ...countComments(report),
          goesOn: skipInvalid,
          anyText,
          areTerms: syntax === "term",
          onlyValues: format === "parquet",
        },
        !json,
      ))
        await handle(source, results);
    }),
  );
}

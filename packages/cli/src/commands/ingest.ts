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
import { findOtherRegister } from "../connection/other-register.js";
import { gatherPrefixes, storeRecords } from "../contexts/store-records.js";
import type { Flags } from "../flags/command-flags.js";
import { type Inputs, inputsOf } from "../flags/inputs.js";
import { curieHints } from "../terminal/curie-hints.js";
import { Exit } from "../terminal/exit.js";
import { printResults, type Results } from "../terminal/print-results.js";
import { openRejects } from "../terminal/rejects.js";
import { Report } from "../terminal/report.js";
import { CreatedIds } from "../values/created-ids.js";
import { SeenValues } from "../values/seen-values.js";
import { type Visitor, withIds } from "../values/with-ids.js";
import { addTo, countComments } from "./summary-counts.js";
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
  flags: Flags<"lookup"> & Pick<ReadOptions, "onPrefix"> & { onlyNew?: boolean },
): Promise<void> {
  const report = new Report([verb, "unknown", "rejected"], flags.json, flags.register);
  const reject = openRejects(flags.rejects, files, report);
  const skipInvalid = flags.skipInvalid || Boolean(flags.rejects);
  const format = tableFormatOf(flags.output);
  const json = flags.json && !format;
  const seen = new SeenValues();
  const { syntax, contexts } = (await findRegister(client, { kind: "uri", register: flags.register })) ?? {};
  const context = flags.context ?? (contexts && [[...contexts]]);
  const anyText = syntax === "any";
  const see = curieHints((text) => report.note(text), verb === "registered" && !context);
  const created = flags.onlyNew ? new CreatedIds(() => addTo(report, "created")) : undefined;
  if (created) addTo(report, "created", 0);

  const caution = await findOtherRegister(client, flags);

  const handle = async (source: Source, results: Results): Promise<void> => {
    const { name, kind, layout } = source;
    if (kind === "uri") report.caution(caution);
    // Its other columns are copied as bytes, a whole row group at a time.
    if (created && source.parquet && format === "parquet")
      throw new Exit(
        "usage",
        "--only-new cannot leave rows out from Parquet to Parquet; name a .csv or .tsv",
      );
    const add = await results.begin(
      source,
      format === "parquet" ? await idSpaceOf(client, { ...flags, kind }) : undefined,
    );
    const toJson = source.hasLists ? JSON.stringify : String;
    const table =
      layout && !add
        ? addColumns(layout, "id", results.guard, json || layout.isJsonLines ? toJson : undefined)
        : undefined;
    const countRow = (...[row, ids, faults]: Parameters<Visitor["row"]>): void => {
      for (const [i, text] of row.values.entries()) {
        const fault = faults?.[i];
        if (fault) reject(name, row.line, fault, (row.fault && row.cells?.join(layout?.delimiter)) || text);
        else if (text && !row.fault) report.counts[ids[i] ? verb : "unknown"]++;
      }
    };
    const writeRow: Visitor["row"] = (row, ids, faults) => {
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
    const visitRow: Visitor["row"] = (row, ids, faults) => {
      const isRepeat = source.statements && !seen.add(ids[0] ?? 0n, row.values[0] ?? "");
      if (!isRepeat) countRow(row, ids, faults);
      if (!created) return isRepeat ? "" : writeRow(row, ids, faults);
      // Requests overlap, so it may be a repeat that has created its value.
      const areNew = ids.map(created.take);
      if (!areNew.includes(true)) return "";
      const values = layout ? row.values : row.values.map((text, i) => (areNew[i] ? text : ""));
      return writeRow({ ...row, values }, ids, faults);
    };
    const visitLines = (entries: Batch): Uint8Array => {
      const unknown = entries.unanswered().length;
      report.counts.unknown += unknown;
      report.counts[verb] += entries.length - unknown;
      return packedEntryLines(created?.takeAll(entries) ?? entries);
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
      areReferences ? await withMeanings(source, { ...flags, context }, report) : source,
      created?.watch(stream) ?? stream,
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

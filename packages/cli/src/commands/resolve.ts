import { mapInOrder } from "@idem/core";
import {
  addColumns,
  badLine,
  entryLine,
  parseId,
  preambleOf,
  type Row,
  type Source,
  tableFormatOf,
  type Values,
} from "@idem/files";
import { connect, registerOf } from "../connection/connect.js";
import { checkIdSpaces } from "../connection/id-space.js";
import type { Flags } from "../flags/command-flags.js";
import { inputsOf } from "../flags/inputs.js";
import { printResults, type Results } from "../terminal/print-results.js";
import { Report } from "../terminal/report.js";
import { countComments } from "./summary-counts.js";

export async function resolve(args: string[], flags: Flags<"resolve">): Promise<void> {
  const client = await connect(flags);
  const register = registerOf(client, flags);
  const report = new Report(["resolved", "unknown"], flags.json);
  const { files, sources } = inputsOf(args, Boolean(flags.column));
  const format = tableFormatOf(flags.output);
  const json = flags.json && !format;

  const handle = async (source: Source, results: Results): Promise<void> => {
    const { name, layout, parquet } = source;
    const noted = layout?.columns.flatMap(
      (column) => parquet?.idSpaces.get(layout.header?.[column] ?? "") ?? [],
    );
    if (!flags.ignoreIdentity) await checkIdSpaces(client, name, noted ?? [], flags);
    const add = await results.begin(source);
    const toJson = flags.kind === "json" && !source.hasLists ? String : JSON.stringify;
    const table =
      layout && !add ? addColumns(layout, "value", results.guard, json ? toJson : undefined) : undefined;
    const ask = async (rows: Row[]): Promise<{ rows: Row[]; ids: bigint[]; found: Values }> => {
      const ids = rows.flatMap(({ line, values, fault }) => {
        if (fault) throw badLine(name, line, fault);
        return values.map((text) => (text ? parseId(text, name, line) : 0n));
      });
      return { rows, ids, found: await register.resolveMany(ids) };
    };
    if (table && !json) await results.print(preambleOf(source, flags.output) + table.header);
    for await (const { rows, ids, found } of mapInOrder(source.rows, 2, ask)) {
      for (const [i, value] of found.entries()) if (ids[i]) report.counts[value ? "resolved" : "unknown"]++;
      let at = 0;
      let text = "";
      for (const row of rows) {
        if (row.values.length === 0 && !row.isComment) continue;
        const values = found.slice(at, at + row.values.length);
        if (add) add(row, values);
        else if (table) text += table.row(row, values);
        else
          for (const [i, value] of values.entries())
            if (row.values[i]) text += entryLine(ids[at + i], value, { kind: flags.kind, json });
        at += values.length;
      }
      await results.print(text);
    }
  };
  await report.read(files, (listener) =>
    printResults(report, flags, "value", async (results) => {
      const options = {
        kind: "uri",
        format: flags.column ? undefined : "lines",
        onlyValues: format === "parquet",
      } as const;
      for await (const source of sources(
        { ...flags, ...listener, ...countComments(report), ...options },
        !json,
      ))
        await handle(source, results);
    }),
  );
}

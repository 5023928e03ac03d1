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
import { checkIdSpaces, idSpacesOf } from "../connection/id-space.js";
import { findOtherRegister } from "../connection/other-register.js";
import type { Flags } from "../flags/command-flags.js";
import { inputsOf } from "../flags/inputs.js";
import { firstFew } from "../terminal/print.js";
import { printResults, type Results } from "../terminal/print-results.js";
import { Report } from "../terminal/report.js";
import { addTo, countComments } from "./summary-counts.js";

/** What the server has of the IDs of some rows. */
interface Answer {
  readonly rows: Row[];
  readonly ids: bigint[];
  readonly found: Values;
  readonly erased: Set<bigint | undefined>;
}

export async function resolve(args: string[], flags: Flags<"resolve">): Promise<void> {
  const client = await connect(flags);
  const register = registerOf(client, flags);
  const report = new Report(["resolved", "unknown"], flags.json, flags.register);
  report.caution(await findOtherRegister(client, flags));
  const { files, sources } = inputsOf(args, Boolean(flags.column));
  const format = tableFormatOf(flags.output);
  const json = flags.json && !format;
  const tell = firstFew((text) => report.note(text), "erased IDs");

  const handle = async (source: Source, results: Results): Promise<void> => {
    const { name, layout } = source;
    if (!flags.ignoreIdentity) await checkIdSpaces(client, name, idSpacesOf(source), flags);
    const add = await results.begin(source);
    const toJson = flags.kind === "json" && !source.hasLists ? String : JSON.stringify;
    const table =
      layout && !add
        ? addColumns(layout, "value", results.guard, json || layout.isJsonLines ? toJson : undefined)
        : undefined;
    const ask = async (rows: Row[]): Promise<Answer> => {
      const ids = rows.flatMap(({ line, values, fault }) => {
        if (fault) throw badLine(name, line, fault);
        return values.map((text) => (text ? parseId(text, name, line) : 0n));
      });
      const erased: Answer["erased"] = new Set();
      const found = await register.resolveMany(ids, { onErased: (i) => erased.add(ids[i]) });
      return { rows, ids, found, erased };
    };
    const meetErased = (id: bigint, line: number): void => {
      if (!flags.skipErased)
        throw badLine(name, line, `the ID ${id} was erased; give --skip-erased to go on`);
      tell(`${name}:${line}: the ID ${id} was erased`);
      addTo(report, "erased");
    };
    if (table && !json) await results.print(preambleOf(source, flags.output) + table.header);
    for await (const { rows, ids, found, erased } of mapInOrder(source.rows, 2, ask)) {
      let at = 0;
      let text = "";
      for (const row of rows) {
        if (row.values.length === 0 && !row.isComment) continue;
        const values = found.slice(at, at + row.values.length);
        for (const [i, value] of values.entries()) {
          const id = ids[at + i];
          if (value) report.counts.resolved++;
          else if (id && erased.has(id)) meetErased(id, row.line);
          else if (id) report.counts.unknown++;
        }
        if (add) add(row, values);
        else if (table) text += table.row(row, values);
        else
          for (const [i, value] of values.entries())
            if (json && !value && erased.has(ids[at + i]))
              text += `{"id":${ids[at + i]},"value":null,"erased":true}\n`;
            else if (row.values[i]) text += entryLine(ids[at + i], value, { kind: flags.kind, json });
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

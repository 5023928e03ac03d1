import { mapInOrder } from "@idem/core";
import type { Resolved } from "@idem/server/settings";
import { connect, registerOf } from "../connect.js";
import { badInput } from "../exit.js";
import type { exportFlags, resolveFlags } from "../flags.js";
import { readSource, type Source, splitArguments } from "../input/read-source.js";
import type { Row } from "../input/row.js";
import { toCell } from "../input/split-cells.js";
import { addColumns } from "../output/add-columns.js";
import { entryLine } from "../output/entry-line.js";
import { Report } from "../output/report.js";

export function parseId(text: string, name: string, line: number): bigint {
  if (/^\d{1,19}$/.test(text) && BigInt(text) < 2n ** 63n) return BigInt(text);
  throw badInput(name, line, `${JSON.stringify(text.slice(0, 100))} is not an ID`);
}

export async function resolve(args: string[], flags: Resolved<typeof resolveFlags>): Promise<void> {
  const register = registerOf(await connect(flags), flags);
  const report = new Report(["resolved", "unknown"], flags.json);
  const { files, values } = splitArguments(args, Boolean(flags.column));

  const handle = async ({ name, rows, layout }: Source): Promise<void> => {
    const table = layout && addColumns(layout, "value", flags.json);
    const field = (value: string): string =>
      !flags.json
        ? toCell(value, layout?.delimiter ?? "")
        : flags.kind === "json"
          ? value
          : JSON.stringify(value);
    const answer = async (batch: Row[]): Promise<string> => {
      const ids = batch.flatMap(({ line, values, fault }) => {
        if (fault) throw badInput(name, line, fault);
        return values.map((text) => (text ? parseId(text, name, line) : 0n));
      });
      const found = await register.resolveMany(ids);
      for (const [i, value] of found.entries()) if (ids[i]) report.counts[value ? "resolved" : "unknown"]++;
      let at = 0;
      const toLine = (row: Row): string =>
        table
          ? table.row(
              row,
              row.values.map(() => found[at++]).map((value) => (value ? field(value) : "")),
            )
          : entryLine(ids[at], found[at++], flags.kind, flags.json);
      return batch
        .filter((row) => row.values.length > 0)
        .map(toLine)
        .join("");
    };
    await report.print(table?.header ?? "");
    for await (const text of mapInOrder(rows, 2, answer)) await report.print(text);
  };
  await report.run(files, async (onRead) => {
    if (values) await handle(values);
    const format = flags.column ? undefined : "lines";
    for (const file of files) await handle(await readSource(file, { ...flags, kind: "uri", format, onRead }));
  });
}

export async function exportRegister(flags: Resolved<typeof exportFlags>): Promise<void> {
  const register = registerOf(await connect(flags), flags);
  const report = new Report(["exported"], flags.json);
  const printAll = async (): Promise<void> => {
    let text = "";
    for await (const { id, value } of register.export({ afterId: BigInt(flags.afterId) })) {
      text += entryLine(id, value, flags.kind, flags.json);
      report.counts.exported++;
      if (text.length < 2 ** 16) continue;
      await report.print(text);
      text = "";
    }
    await report.print(text);
  };
  await report.run([], printAll).catch(async (error) => {
    // A pipe ends the same way after a failure, and `idem registers copy` would take the part for the whole.
    if (report.counts.exported > 0) await report.print("the export failed, and is not complete\n");
    throw error;
  });
}

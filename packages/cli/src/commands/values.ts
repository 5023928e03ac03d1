import { mapInOrder } from "@idem/core";
import { addColumns, badLine, entryLine, parseId, type Row, type Source } from "@idem/files";
import type { Flags } from "../flags/command-flags.js";
import { inputsOf } from "../flags/inputs.js";
import { connect, registerOf } from "../sdk/connect.js";
import { Report } from "../terminal/report.js";

export async function resolve(args: string[], flags: Flags<"resolve">): Promise<void> {
  const register = registerOf(await connect(flags), flags);
  const report = new Report(["resolved", "unknown"], flags.json);
  const { files, sources } = inputsOf(args, Boolean(flags.column));
  const toJson = flags.kind === "json" ? undefined : JSON.stringify;

  const handle = async ({ name, rows, layout }: Source): Promise<void> => {
    const table = layout && addColumns(layout, "value", flags.json, toJson);
    const answer = async (batch: Row[]): Promise<string> => {
      const ids = batch.flatMap(({ line, values, fault }) => {
        if (fault) throw badLine(name, line, fault);
        return values.map((text) => (text ? parseId(text, name, line) : 0n));
      });
      const found = await register.resolveMany(ids);
      for (const [i, value] of found.entries()) if (ids[i]) report.counts[value ? "resolved" : "unknown"]++;
      let at = 0;
      let text = "";
      for (const row of batch) {
        if (row.values.length === 0) continue;
        const values = found.slice(at, at + row.values.length);
        text += table ? table.row(row, values) : entryLine(ids[at], values[0], flags);
        at += values.length;
      }
      return text;
    };
    await report.print(table?.header ?? "");
    for await (const text of mapInOrder(rows, 2, answer)) await report.print(text);
  };
  await report.read(files, async (listener) => {
    const format = flags.column ? undefined : "lines";
    for await (const source of sources({ ...flags, ...listener, kind: "uri", format })) await handle(source);
  });
}

export async function exportRegister(flags: Flags<"export">): Promise<void> {
  const register = registerOf(await connect(flags), flags);
  const report = new Report(["exported"], flags.json);
  const printAll = async (): Promise<void> => {
    let text = "";
    for await (const { id, value } of register.export({ afterId: BigInt(flags.afterId) })) {
      text += entryLine(id, value, flags);
      report.counts.exported++;
      if (text.length < 2 ** 16) continue;
      await report.print(text);
      text = "";
    }
    await report.print(text);
  };
  await report.read([], printAll).catch(async (error) => {
    // A pipe ends the same way after a failure, and `idem registers copy` would take the part for the whole.
    if (report.counts.exported > 0) await report.print("the export failed, and is not complete\n");
    throw error;
  });
}

import { connect } from "../connection/connect.js";
import type { Flags } from "../flags/command-flags.js";
import { print } from "../terminal/print.js";

export async function stats(flags: Flags<"stats">): Promise<void> {
  const snapshot = await (await connect(flags)).admin.stats({ exact: flags.exact });
  if (flags.json) return print(`${JSON.stringify(snapshot)}\n`);
  const { readOnly, ...parts } = snapshot;
  const tables = Object.entries(parts).map(([title, rows]) => `${title}\n${toTable([rows].flat())}`);
  if (readOnly) tables.push("the database is read-only, so new values are refused\n");
  await print(tables.join("\n"));
}

function toTable(rows: object[]): string {
  const header = Object.keys(rows[0] ?? {}).map((name) => name.replace(/[A-Z]/g, " $&").toLowerCase());
  const cells = [header, ...rows.map((row) => Object.values(row).map((value) => value.toLocaleString("en")))];
  const widths = header.map((_, i) => Math.max(...cells.map((row) => row[i]?.length ?? 0)));
  const padded = cells.map((row) => row.map((cell, i) => cell.padEnd(widths[i] ?? 0)));
  return padded.map((row) => `  ${row.join("  ").trimEnd()}\n`).join("");
}

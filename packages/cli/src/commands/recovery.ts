import { pipeline } from "node:stream/promises";
import type { Fault, RegisterInfo, Selection } from "@idem/client";
import type { Resolved } from "@idem/server/settings";
import { connect } from "../connect.js";
import { Exit } from "../exit.js";
import type { recoveryFlags } from "../flags.js";
import { openBytes } from "../input/bytes.js";
import { print, Report } from "../output/report.js";
import { writeWhole } from "../output/write-whole.js";

type Flags<Name extends keyof typeof recoveryFlags> = Resolved<(typeof recoveryFlags)[Name]>;

export async function backup(file: string, flags: Flags<"backup">): Promise<void> {
  if (file === "-" && process.stdout.isTTY)
    throw new Exit("usage", "a backup is not text; name a file, or pipe it");
  const { admin } = await connect(flags);
  const report = new Report(["values"], flags.json);
  await report.count(async (onProgress) => {
    const chunks = admin.backup({ ...selectionOf(flags), onProgress });
    await (file === "-" ? pipeline(chunks, process.stdout, { end: false }) : writeWhole(file, chunks));
  });
}

export async function restore(file: string, flags: Flags<"restore">): Promise<void> {
  const { admin } = await connect(flags);
  const report = new Report(["values", "registers", "contexts"], flags.json);
  await report.run([file], async (onRead) => {
    const { chunks } = await openBytes(file, file === "-" ? "standard input" : file, onRead);
    const { registers, values, contexts } = await admin.restore(chunks, {
      ...selectionOf(flags),
      exact: flags.exact,
    });
    Object.assign(report.counts, { values, registers: registers.length, contexts: contexts.length });
    for (const register of registers) await report.print(registerLine(register, !flags.exact, flags.json));
  });
}

export async function check(flags: Flags<"check">): Promise<void> {
  const { admin } = await connect(flags);
  const report = new Report(["values", "faults"], flags.json);
  await report.count(async (onProgress) => {
    const { faults } = await admin.check({ ...selectionOf(flags), onProgress });
    for (const fault of faults) await report.print(faultLine(fault, flags.json));
    report.counts.faults = faults.length;
  });
  if (report.counts.faults > 0) process.exitCode = 1;
  else if (!flags.json) await print("all is sound\n");
}

export async function recover(flags: Flags<"recover">): Promise<void> {
  const { admin } = await connect(flags);
  const { registers, faults } = await admin.recover({ ...selectionOf(flags), aboveId: BigInt(flags.above) });
  for (const register of registers) await print(registerLine(register, true, flags.json));
  for (const fault of faults) process.stderr.write(faultLine(fault, flags.json));
}

function selectionOf({ register, kind }: Flags<"check">): Selection {
  return { registers: register?.flat(), kind };
}

function registerLine(register: RegisterInfo, skipped: boolean, json: boolean): string {
  if (json) return `${JSON.stringify(register)}\n`;
  const next = skipped ? `new IDs are above ${register.skips.at(-1)?.toId}` : "IDs go on where they were";
  return `${register.kind}\t${register.name}\t${next}\n`;
}

function faultLine(fault: Fault, json: boolean): string {
  return json ? `${JSON.stringify(fault)}\n` : `${fault.kind}\t${fault.register}\t${fault.message}\n`;
}

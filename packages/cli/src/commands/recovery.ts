import { pipeline } from "node:stream/promises";
import type { Fault, RegisterInfo, Selection } from "@idem/client";
import { openBytes, writeWhole } from "@idem/files";
import { connect } from "../connection/connect.js";
import type { Flags } from "../flags/command-flags.js";
import { Exit } from "../terminal/exit.js";
import { print, recordLine } from "../terminal/print.js";
import { Report } from "../terminal/report.js";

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
  if (flags.exact && BigInt(flags.above) > 0n)
    throw new Exit("usage", "--exact skips nothing, so it takes no --above; give one of the two");
  const { admin } = await connect(flags);
  const report = new Report(["values", "registers", "contexts"], flags.json);
  await report.read([file], async (listener) => {
    const { chunks } = await openBytes(file, listener);
    const options = { ...selectionOf(flags), exact: flags.exact, aboveId: BigInt(flags.above) };
    const { registers, values, contexts } = await admin.restore(chunks, options);
    Object.assign(report.counts, { values, registers: registers.length, contexts: contexts.length });
    for (const register of registers) await report.print(registerLine(register, !flags.exact, flags));
  });
}

export async function check(flags: Flags<"check">): Promise<void> {
  const { admin } = await connect(flags);
  const report = new Report(["values", "faults"], flags.json);
  await report.count(async (onProgress) => {
    const { faults } = await admin.check({ ...selectionOf(flags), onProgress });
    for (const fault of faults) await report.print(faultLine(fault, flags));
    report.counts.faults = faults.length;
  });
  if (report.counts.faults > 0) process.exitCode = 1;
  else if (!flags.json) await print("all is sound\n");
}

export async function recover(flags: Flags<"recover">): Promise<void> {
  const { admin } = await connect(flags);
  const { registers, faults } = await admin.recover({ ...selectionOf(flags), aboveId: BigInt(flags.above) });
  for (const register of registers) await print(registerLine(register, true, flags));
  for (const fault of faults) process.stderr.write(faultLine(fault, flags));
  if (faults.length > 0) process.exitCode = 1;
}

function selectionOf({ register, kind }: Flags<"check">): Selection {
  return { registers: register?.flat(), kind };
}

function registerLine(register: RegisterInfo, skipped: boolean, flags: { json: boolean }): string {
  const next = skipped ? `new IDs are above ${register.skips.at(-1)?.toId}` : "IDs go on where they were";
  return recordLine(register, [register.kind, register.name, next], flags);
}

function faultLine(fault: Fault, flags: { json: boolean }): string {
  return recordLine(fault, [fault.kind, fault.register, fault.message], flags);
}

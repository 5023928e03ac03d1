import type { ForeignTable, NewRegister, RegisterInfo } from "@idem/client";
import { readEntries } from "@idem/files";
import { connect } from "../connection/connect.js";
import { requireRegister, titleOf } from "../connection/id-space.js";
import type { Flags } from "../flags/command-flags.js";
import { confirm } from "../terminal/confirm.js";
import { Exit } from "../terminal/exit.js";
import { note, print, recordLine } from "../terminal/print.js";
import { Report } from "../terminal/report.js";

type Storage = Required<NewRegister>["storage"];

export async function create(name: string, flags: Flags<"registers create">): Promise<void> {
  const { kind, syntax, layout, ginIndex, normalize } = flags;
  const rules = { contexts: flags.context?.flat(), normalize };
  const storage = flags.unlogged ? "unlogged" : "logged";
  const { admin } = await connect(flags);
  await printAndWarn(
    await admin.createRegister({ name, kind, syntax, layout, ginIndex, storage, ...rules }),
    flags,
  );
}

export async function alter(storage: Storage, name: string, flags: Flags<"registers alter">): Promise<void> {
  const { admin } = await connect(flags);
  await printAndWarn(await admin.alterRegister({ name, kind: flags.kind, storage }), flags);
}

export async function widen(name: string, flags: Flags<"registers widen">): Promise<void> {
  const { kind, syntax, layout } = flags;
  if (!syntax && !layout) throw new Exit("usage", "give the new --syntax or --layout");
  const { admin } = await connect(flags);
  if (!layout) return printRegister(await admin.alterRegister({ name, kind, syntax }), flags);
  const before = (await admin.listRegisters()).find((other) => other.name === name && other.kind === kind);
  let altered: RegisterInfo | undefined;
  await new Report(["values"], flags.json, name).count(async (onProgress) => {
    altered = await admin.alterRegister({ name, kind, syntax, layout }, { onProgress });
  });
  if (before?.ginIndex && !altered?.ginIndex)
    note("note: blocks have no GIN index, so a query now reads the whole register");
  await printRegister(altered as RegisterInfo, flags);
}

export async function rename(name: string, newName: string, flags: Flags<"registers alter">): Promise<void> {
  const { admin } = await connect(flags);
  await printRegister(await admin.renameRegister({ name, kind: flags.kind }, newName), flags);
}

export async function drop(name: string, flags: Flags<"registers drop">): Promise<void> {
  const client = await connect(flags);
  const { admin } = client;
  const named = { kind: flags.kind, register: name };
  const isIt = (other: { name: string; kind: string }): boolean =>
    other.name === name && other.kind === flags.kind;
  const title = titleOf(named);
  const register = await requireRegister(client, named);
  const rows = (await admin.stats()).registers.find(isIt)?.rows;
  let loss = `This deletes the ${title}, whose table is missing.`;
  if (register.storage === "adopted")
    loss = `This ends the ${title}. Its table ${register.table} stays as it is.`;
  else if (rows !== undefined)
    loss = `This deletes the ${title} with about ${rows.toLocaleString("en")} values. Their IDs will mean nothing.`;
  await confirm(loss, name, flags.yes);
  await admin.dropRegister(register);
}

export async function adopt(name: string, flags: Flags<"registers adopt">): Promise<void> {
  const { kind, syntax } = flags;
  const { admin } = await connect(flags);
  await printRegister(await admin.adoptTable({ name, kind, syntax }, tableOf(flags)), flags);
}

export async function copy(
  name: string,
  file: string | undefined,
  flags: Flags<"registers copy">,
): Promise<void> {
  if (Boolean(file) === Boolean(flags.table)) throw new Exit("usage", "name either a file or a --table");
  const { admin } = await connect(flags);
  const report = new Report(["copied"], flags.json, name);
  await report.read(file ? [file] : [], async (listener) => {
    const source = file ? readEntries(file, { ...flags, ...listener }) : { table: tableOf(flags) };
    report.counts.copied = await admin.copyEntries({ name, kind: flags.kind }, source);
  });
}

export async function list(flags: Flags<"list">): Promise<void> {
  const { admin } = await connect(flags);
  for (const register of await admin.listRegisters()) await printRegister(register, flags);
}

function tableOf({
  table,
  idColumn,
  valueColumn,
}: Flags<"registers adopt" | "registers copy">): ForeignTable {
  return { name: table, idColumn, valueColumn };
}

function printRegister(register: RegisterInfo, flags: { json: boolean }): Promise<void> {
  const { kind, name, syntax, ginIndex, storage, layout, table, contexts, normalize, erased } = register;
  const options = syntax ? `syntax=${syntax}` : `gin-index=${ginIndex}`;
  const unusual = [
    layout !== "rows" && layout,
    contexts && `context=${contexts.join(",")}`,
    normalize && `normalize=${normalize}`,
    erased && `erased=${erased}`,
  ];
  return print(
    recordLine(register, [kind, name, options, table, storage, ...unusual.filter(Boolean)], flags),
  );
}

async function printAndWarn(register: RegisterInfo, flags: { json: boolean }): Promise<void> {
  await printRegister(register, flags);
  const { name, kind, storage } = register;
  if (storage !== "unlogged") return;
  note("warning: a crash or a failover of the database empties an unlogged register, and voids all its IDs.");
  note(`Before anything relies on them, run \`idem registers logged ${name} --kind ${kind}\`.`);
}

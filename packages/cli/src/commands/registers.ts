import type { Entry, ForeignTable, NewRegister, RegisterInfo } from "@idem/client";
import type { Resolved } from "@idem/server/settings";
import { confirm } from "../confirm.js";
import { connect } from "../connect.js";
import { badInput, Exit } from "../exit.js";
import type { listFlags, manageFlags } from "../flags.js";
import { openInput } from "../input/open-input.js";
import { readLines } from "../input/read-lines.js";
import { Report } from "../output/report.js";
import { parseId } from "./values.js";

type Flags<Name extends keyof typeof manageFlags> = Resolved<(typeof manageFlags)[Name]>;

export async function create(name: string, flags: Flags<"create">): Promise<void> {
  const { kind, syntax, ginIndex } = flags;
  const storage = flags.unlogged ? "unlogged" : "logged";
  warn(
    print(
      await (await connect(flags)).admin.createRegister({ name, kind, syntax, ginIndex, storage }),
      flags,
    ),
  );
}

export async function alter(
  name: string,
  storage: Required<NewRegister>["storage"],
  flags: Flags<"alter">,
): Promise<void> {
  warn(print(await (await connect(flags)).admin.alterRegister({ name, kind: flags.kind, storage }), flags));
}

export async function widen(name: string, flags: Flags<"widen">): Promise<void> {
  if (!flags.syntax) throw new Exit("usage", "give the new --syntax");
  print(await (await connect(flags)).admin.alterRegister({ name, kind: "uri", syntax: flags.syntax }), flags);
}

export async function rename(name: string, newName: string, flags: Flags<"alter">): Promise<void> {
  print(await (await connect(flags)).admin.renameRegister({ name, kind: flags.kind }, newName), flags);
}

export async function drop(name: string, flags: Flags<"drop">): Promise<void> {
  const { admin } = await connect(flags);
  const isIt = (other: { name: string; kind: string }): boolean =>
    other.name === name && other.kind === flags.kind;
  const title = `${flags.kind.toUpperCase()} register ${JSON.stringify(name)}`;
  const register = (await admin.listRegisters()).find(isIt);
  if (!register)
    throw new Exit("failure", `there is no ${title}; \`idem registers list\` has their names and kinds`);
  const rows = (await admin.stats()).registers.find(isIt)?.rows;
  const loss =
    register.storage === "adopted"
      ? `This ends the ${title}. Its table ${register.table} stays as it is.`
      : rows === undefined
        ? `This deletes the ${title}, whose table is missing.`
        : `This deletes the ${title} with about ${rows.toLocaleString("en")} values. Their IDs will mean nothing.`;
  await confirm(loss, name, flags.yes);
  await admin.dropRegister(register);
}

export async function adopt(name: string, flags: Flags<"adopt">): Promise<void> {
  const { kind, syntax } = flags;
  print(await (await connect(flags)).admin.adoptTable({ name, kind, syntax }, tableOf(flags)), flags);
}

export async function copy(name: string, file: string | undefined, flags: Flags<"copy">): Promise<void> {
  if (Boolean(file) === Boolean(flags.table)) throw new Exit("usage", "name either a file or a --table");
  const { admin } = await connect(flags);
  const report = new Report(["copied"], flags.json);
  await report.run(file ? [file] : [], async (onRead) => {
    const source = file ? readExport(file, flags, onRead) : { table: tableOf(flags) };
    report.counts.copied = await admin.copyEntries({ name, kind: flags.kind }, source);
  });
}

export async function list(flags: Resolved<typeof listFlags>): Promise<void> {
  for (const register of await (await connect(flags)).admin.listRegisters()) print(register, flags);
}

function tableOf({ table, idColumn, valueColumn }: Flags<"adopt"> | Flags<"copy">): ForeignTable {
  return { name: table, idColumn, valueColumn };
}

/** Both forms that `entryLine` writes. */
async function* readExport(
  file: string,
  { kind, encoding }: Flags<"copy">,
  onRead: (bytes: number) => void,
): AsyncGenerator<Entry<string>, void> {
  const input = await openInput(file, encoding, onRead);
  for await (const rows of readLines(input)) {
    for (const { line, values, end } of rows) {
      if (values[0] === undefined) continue;
      const [, id = "", text] =
        /^(\d+) *\t *(.+)$/s.exec(values[0]) ?? /^\{"id":(\d+),"value":(.+)\}$/s.exec(values[0]) ?? [];
      let value = text;
      try {
        if (kind === "uri" && text?.startsWith('"')) value = JSON.parse(text);
      } catch {
        value = undefined;
      }
      if (value === undefined)
        throw badInput(input.name, line, "expected id<TAB>value, as `idem export` writes it");
      // A line in JSON shows by itself whether it is whole.
      if (!end && !values[0].startsWith("{"))
        throw badInput(
          input.name,
          line,
          "the last line has no line end, so it may be cut short; if it is whole, add one",
        );
      yield { id: parseId(id, input.name, line), value };
    }
  }
}

function print(register: RegisterInfo, { json }: { json: boolean }): RegisterInfo {
  const { kind, name, syntax, ginIndex, storage, table } = register;
  const options = syntax ? `syntax=${syntax}` : `gin-index=${ginIndex}`;
  process.stdout.write(
    json ? `${JSON.stringify(register)}\n` : `${kind}\t${name}\t${options}\t${table}\t${storage}\n`,
  );
  return register;
}

function warn({ name, kind, storage }: RegisterInfo): void {
  if (storage !== "unlogged") return;
  process.stderr.write(
    `warning: a crash or a failover of the database empties an unlogged register, and voids all its IDs.\nBefore anything relies on them, run \`idem registers logged ${name} --kind ${kind}\`.\n`,
  );
}

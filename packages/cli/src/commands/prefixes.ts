import { type Converter, guessNamespace, isBuiltIn, loadContexts } from "@idem/prefixes";
import type { Resolved } from "@idem/server/settings";
import { confirm } from "../confirm.js";
import { connect } from "../connect.js";
import { Exit } from "../exit.js";
import type { prefixFlags } from "../flags.js";
import { loadConverter, readMap } from "../load-converter.js";
import { printMap } from "../output/print-map.js";
import { print } from "../output/report.js";
import { storeRecords } from "./store-records.js";

type Flags<Name extends keyof typeof prefixFlags> = Resolved<(typeof prefixFlags)[Name]>;

export async function exportPrefixes(flags: Flags<"export">): Promise<void> {
  const records = [...(await loadConverter(flags))].sort((a, b) => (a.prefix < b.prefix ? -1 : 1));
  await printMap(records, flags.to);
}

export function list(flags: Flags<"list">): Promise<void> {
  return exportPrefixes({ ...flags, to: flags.json ? "extended" : "tsv" });
}

export async function contexts(flags: Flags<"contexts">): Promise<void> {
  for (const context of await (await connect(flags)).admin.listContexts()) {
    const { name, builtIn, prefixes } = context;
    await print(
      flags.json
        ? `${JSON.stringify(context)}\n`
        : `${name}\t${builtIn ? "built-in" : "stored"}\t${prefixes}\n`,
    );
  }
}

export async function add([first = "", second]: string[], flags: Flags<"add">): Promise<void> {
  const context = (await connect(flags)).prefixes(flags.context);
  const { prefixSynonym: prefixSynonyms, namespaceSynonym: namespaceSynonyms, pattern } = flags;
  const generated = !second && first.includes(":");
  const prefix = generated ? (await context.getOrGenerate(first)).prefix : first;
  const namespace = generated
    ? first
    : (second ?? (await context.get(prefix))?.namespace ?? guessNamespace(prefix));
  if (!namespace) throw new Exit("badInput", `no built-in context knows "${prefix}"; give its namespace too`);

  const [outcome] = await context.store([{ prefix, namespace, prefixSynonyms, namespaceSynonyms, pattern }]);
  if (outcome?.status !== "stored") {
    if (outcome?.prefix !== prefix || outcome.namespace !== namespace)
      throw new Exit("failure", `the context has "${outcome?.prefix}" for ${outcome?.namespace} already`);
    if (pattern && (await context.get(prefix))?.pattern !== pattern)
      throw new Exit("failure", `"${prefix}" is stored without that pattern; remove it, and add it again`);
    await context.addSynonyms(prefix, { prefixSynonyms, namespaceSynonyms });
  }
  await print(`${prefix}\t${namespace}\n`);
}

export async function remove(prefix: string, flags: Flags<"remove">): Promise<void> {
  const record = await (await connect(flags)).prefixes(flags.context).remove(prefix);
  if (!record) throw new Exit("failure", `the context "${flags.context}" has no prefix "${prefix}"`);
  await print(`${record.prefix}\t${record.namespace}\n`);
}

export async function drop(name: string, flags: Flags<"drop">): Promise<void> {
  const { admin } = await connect(flags);
  const context = (await admin.listContexts()).find((context) => context.name === name && !context.builtIn);
  if (context)
    await confirm(
      `This deletes the context "${name}" with its ${context.prefixes} prefixes.`,
      name,
      flags.yes,
    );
  await admin.dropContext(name);
}

export async function importPrefixes(source: string, flags: Flags<"import">): Promise<void> {
  const client = await connect(flags);
  const records = /^postgres(ql)?:\/\//.test(source)
    ? await (await import("@idem/server")).readNamespaces(source, flags.table)
    : flags.upstream
      ? await readUpstream(source, flags.upstreamUrl)
      : await readMap(source, flags);
  await storeRecords(client.prefixes(flags.context), [...records], flags.json);
}

/** The files that a built-in context is derived from, as they are today. */
async function readUpstream(name: string, host: string): Promise<Converter> {
  if (!isBuiltIn(name))
    throw new Exit("usage", `--upstream takes the name of a built-in context, and "${name}" is none`);
  const paths =
    name === "prefixcommons"
      ? ["monarch", "obo"].map(
          (map) => `prefixcommons/prefixcommons-py/master/prefixcommons/registry/${map}_context.jsonld`,
        )
      : [`linkml/prefixmaps/main/src/prefixmaps/data/${name}.csv`];
  return loadContexts(
    await Promise.all(paths.map((path) => readMap(`${host.replace(/\/$/, "")}/${path}`, {}))),
  );
}

import { readPrefixMap } from "@idem/files";
import { type Converter, guessNamespace, isBuiltIn, loadContexts, type NewRecord } from "@idem/prefixes";
import type { Flags } from "../flags/command-flags.js";
import { connect } from "../sdk/connect.js";
import { loadConverter } from "../sdk/load-converter.js";
import { storeRecords } from "../sdk/store-records.js";
import { confirm } from "../terminal/confirm.js";
import { Exit } from "../terminal/exit.js";
import { mapText } from "../terminal/map-text.js";
import { note, print, recordLine } from "../terminal/print.js";

export async function exportPrefixes(flags: Flags<"prefixes export">): Promise<void> {
  const records = [...(await loadConverter(flags))].sort((a, b) => (a.prefix < b.prefix ? -1 : 1));
  await print(mapText(records, flags.to));
}

export function list(flags: Flags<"prefixes list">): Promise<void> {
  return exportPrefixes({ ...flags, to: flags.json ? "extended" : "tsv" });
}

export async function contexts(flags: Flags<"list">): Promise<void> {
  for (const context of await (await connect(flags)).admin.listContexts()) {
    const { name, builtIn, prefixes } = context;
    await print(recordLine(context, [name, builtIn ? "built-in" : "stored", prefixes], flags));
  }
}

export async function add(
  first: string,
  second: string | undefined,
  flags: Flags<"prefixes add">,
): Promise<void> {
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

export async function remove(prefix: string, flags: Flags<"prefixes remove">): Promise<void> {
  const record = await (await connect(flags)).prefixes(flags.context).remove(prefix);
  if (!record) throw new Exit("failure", `the context "${flags.context}" has no prefix "${prefix}"`);
  await print(`${record.prefix}\t${record.namespace}\n`);
}

export async function drop(name: string, flags: Flags<"prefixes drop">): Promise<void> {
  const { admin } = await connect(flags);
  const context = (await admin.listContexts()).find((context) => context.name === name && !context.builtIn);
  const loss = context && `This deletes the context "${name}" with its ${context.prefixes} prefixes.`;
  if (loss) await confirm(loss, name, flags.yes);
  await admin.dropContext(name);
}

export async function importPrefixes(source: string, flags: Flags<"prefixes import">): Promise<void> {
  const client = await connect(flags);
  await storeRecords(client.prefixes(flags.context), [...(await readRecords(source, flags))], flags.json);
}

async function readRecords(source: string, flags: Flags<"prefixes import">): Promise<Iterable<NewRecord>> {
  if (/^postgres(ql)?:\/\//.test(source))
    return (await import("@idem/server")).readNamespaces(source, flags.table);
  if (flags.upstream) return readUpstream(source, flags.upstreamUrl);
  return readPrefixMap(source, { ...flags, onNote: note });
}

/** The files that a built-in context is derived from, as they are today. */
async function readUpstream(name: string, host: string): Promise<Converter> {
  if (!isBuiltIn(name))
    throw new Exit("usage", `--upstream takes the name of a built-in context, and "${name}" is none`);
  const read = (path: string): Promise<Converter> =>
    readPrefixMap(`${host.replace(/\/$/, "")}/${path}`, { onNote: note });
  const commons = "prefixcommons/prefixcommons-py/master/prefixcommons/registry";
  const paths =
    name === "prefixcommons"
      ? [`${commons}/monarch_context.jsonld`, `${commons}/obo_context.jsonld`]
      : [`linkml/prefixmaps/main/src/prefixmaps/data/${name}.csv`];
  return loadContexts(await Promise.all(paths.map(read)));
}

import type { IdemError, Prefixes } from "@idem/client";
import { readPrefixMap } from "@idem/files";
import {
  type Converter,
  guessNamespace,
  isBuiltIn,
  loadContexts,
  type NewRecord,
  otherNamespaces,
  type PrefixRecord,
  quote,
} from "@idem/prefixes";
import { connect } from "../connection/connect.js";
import { loadConverter } from "../contexts/load-converter.js";
import { aloud, storeRecords } from "../contexts/store-records.js";
import type { Flags } from "../flags/command-flags.js";
import { confirm } from "../terminal/confirm.js";
import { Exit } from "../terminal/exit.js";
import { mapText } from "../terminal/map-text.js";
import { note, print, recordLine } from "../terminal/print.js";

export async function exportPrefixes(flags: Flags<"prefixes export">): Promise<void> {
  const records = [...(await loadConverter(flags))].sort((a, b) => (a.prefix < b.prefix ? -1 : 1));
  await print(mapText(records, flags.to, flags.synonyms));
}

export function list(flags: Flags<"prefixes list">): Promise<void> {
  return exportPrefixes({ ...flags, synonyms: false, to: flags.json ? "extended" : "tsv" });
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
  const prefix = generated ? (await context.getOrGenerate(first, aloud)).prefix : first;
  const namespace = generated ? first : (second ?? (await storedNamespace(context, prefix)) ?? guess(prefix));
  if (!namespace) throw new Exit("badInput", `no built-in context knows "${prefix}"; give its namespace too`);

  const [outcome] = await context.store(
    [{ prefix, namespace, prefixSynonyms, namespaceSynonyms, pattern }],
    aloud,
  );
  if (outcome?.status !== "stored") {
    if (outcome?.prefix !== prefix || outcome.namespace !== namespace)
      throw new Exit("failure", `the context has "${outcome?.prefix}" for ${outcome?.namespace} already`);
    if (pattern && (await context.get(prefix))?.pattern !== pattern)
      throw new Exit("failure", `"${prefix}" is stored without that pattern; remove it, and add it again`);
    await context.addSynonyms(prefix, { prefixSynonyms, namespaceSynonyms }, aloud);
  }
  await print(`${prefix}\t${namespace}\n`);
}

/** A context that is not there yet has none. */
async function storedNamespace(context: Prefixes, prefix: string): Promise<string | undefined> {
  try {
    return (await context.get(prefix))?.namespace;
  } catch (error) {
    if ((error as IdemError).code === "not_found") return undefined;
    throw error;
  }
}

function guess(prefix: string): string | undefined {
  for (const { namespace, context } of otherNamespaces(prefix))
    note(`"${prefix}" stands for ${namespace} in ${context}`);
  return guessNamespace(prefix);
}

export async function remove(prefix: string, flags: Flags<"prefixes remove">): Promise<void> {
  const context = (await connect(flags)).prefixes(flags.context);
  const { prefixSynonym: prefixSynonyms = [], namespaceSynonym: namespaceSynonyms = [] } = flags;
  const isWhole = prefixSynonyms.length + namespaceSynonyms.length === 0;
  const record = await (isWhole ? context.remove(prefix) : context.get(prefix));
  if (!record) {
    const hint = prefix.includes(":")
      ? "; a namespace's synonym goes by: idem prefixes remove PREFIX --namespace-synonym TEXT"
      : "";
    throw new Exit("failure", `the context "${flags.context}" has no prefix "${prefix}"${hint}`);
  }
  if (isWhole) sayRemoved(record, prefix);
  else await removeSynonyms(context, record, prefixSynonyms, namespaceSynonyms);
  await print(`${record.prefix}\t${record.namespace}\n`);
}

/** Says enough to add the record again. */
function sayRemoved(record: PrefixRecord, given: string): void {
  const parts = [
    `the namespace ${JSON.stringify(record.namespace)}`,
    ...nameSynonyms(record.prefixSynonyms, record.namespaceSynonyms),
    ...(record.pattern ? [`the pattern ${record.pattern}`] : []),
  ];
  note(`removed the prefix ${quote(record.prefix)} with ${parts.join(", ")}`);
  if (given !== record.prefix)
    note(
      `${quote(given)} was a synonym, and its whole record went with it; add that again if you meant: ` +
        "idem prefixes remove PREFIX --prefix-synonym SYNONYM",
    );
}

async function removeSynonyms(
  context: Prefixes,
  record: PrefixRecord,
  prefixSynonyms: string[],
  namespaceSynonyms: string[],
): Promise<void> {
  const [lacking] = nameSynonyms(
    prefixSynonyms.filter((synonym) => !record.prefixSynonyms.includes(synonym)),
    namespaceSynonyms.filter((synonym) => !record.namespaceSynonyms.includes(synonym)),
  );
  if (lacking) throw new Exit("failure", `${quote(record.prefix)} lacks ${lacking}; nothing was removed`);
  await context
    .removeSynonyms(record.prefix, { prefixSynonyms, namespaceSynonyms })
    .catch((error: IdemError) => {
      if (error.code !== "unimplemented") throw error;
      throw new Exit("failure", "the server is too old to remove a synonym alone; nothing was removed");
    });
  note(
    `removed ${nameSynonyms(prefixSynonyms, namespaceSynonyms).join(", ")}; ${quote(record.prefix)} stays`,
  );
  if (namespaceSynonyms.length > 0)
    note(
      "warning: URIs in a synonym that is gone are no longer standardised, and so get other IDs through this context",
    );
}

function nameSynonyms(ofPrefix: readonly string[], ofNamespace: readonly string[]): string[] {
  return [
    ...ofPrefix.map((synonym) => `the prefix synonym ${JSON.stringify(synonym)}`),
    ...ofNamespace.map((synonym) => `the namespace synonym ${JSON.stringify(synonym)}`),
  ];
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
  let unread = 0;
  const records = [...(await readRecords(source, flags, () => unread++))];
  await storeRecords(client.prefixes(flags.context), records, flags.json, unread);
}

async function readRecords(
  source: string,
  flags: Flags<"prefixes import">,
  onSkipped: () => void,
): Promise<Iterable<NewRecord>> {
  if (/^postgres(ql)?:\/\//.test(source))
    return (await import("@idem/server")).readNamespaces(source, flags.table);
  if (flags.upstream) return readUpstream(source, flags.upstreamUrl, onSkipped);
  return readPrefixMap(source, { ...flags, onNote: note, onSkipped });
}

/** The files that a built-in context is derived from, as they are today. */
async function readUpstream(name: string, host: string, onSkipped: () => void): Promise<Converter> {
  if (!isBuiltIn(name))
    throw new Exit("usage", `--upstream takes the name of a built-in context, and "${name}" is none`);
  const read = (path: string): Promise<Converter> =>
    readPrefixMap(`${host.replace(/\/$/, "")}/${path}`, { onNote: note, onSkipped });
  const commons = "prefixcommons/prefixcommons-py/master/prefixcommons/registry";
  const others: Record<string, string[]> = {
    prefixcommons: [`${commons}/monarch_context.jsonld`, `${commons}/obo_context.jsonld`],
    "bioregistry.full": ["biopragmatics/bioregistry/main/exports/contexts/bioregistry.epm.json"],
  };
  const paths = others[name] ?? [`linkml/prefixmaps/main/src/prefixmaps/data/${name}.csv`];
  return loadContexts(await Promise.all(paths.map(read)));
}

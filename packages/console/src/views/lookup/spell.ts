import type { Client } from "@idem/client";
import { Converter, type PrefixRecord, splitCurie, toUri, type Verdict } from "@idem/prefixes";

/** A call may name 16 contexts, and one of them is `merged`. */
const MOST_STORED = 15;

/** What the prefixes say of a URI or a CURIE. */
export interface Spelled {
  /** The text itself, or its expansion if it is a CURIE. */
  readonly uri: string;
  /** Set if the text looks like a CURIE, but no context has its prefix. */
  readonly unknownPrefix?: string;
  /** The same CURIE with its prefix in upper or lower case, if that is known. */
  readonly suggestion?: string;
  /** Set if the URI is in a known namespace. */
  readonly known?: Known;
}

export interface Known {
  readonly curie: string;
  readonly record: PrefixRecord;
  /** The first context that has the prefix. */
  readonly context: string | undefined;
  readonly verdict: Verdict;
  /** The same thing under the record's other namespaces and prefixes. */
  readonly others: string[];
}

/** With no `context`, it reads through the stored ones, and then `merged`. */
export async function spell(
  idem: Client,
  text: string,
  context: string,
  signal: AbortSignal,
): Promise<Spelled> {
  const contexts = context ? [context] : [...(await storedContexts(idem, signal)), "merged"];
  const prefixes = idem.prefixes(contexts);
  const typedPrefix = splitCurie(text)?.prefix;
  const typedRecord = typedPrefix ? await prefixes.get(typedPrefix, { signal }) : undefined;
  // The server's own rule tells a CURIE from a URI, so a CURIE gets the ID here that it gets in a pipeline.
  const meant = toUri(new Converter(typedRecord ?? []), text, true);
  const uri = meant ?? text;

  const [curie = ""] = await prefixes.convert("compress", [uri], { signal });
  const reference = splitCurie(curie);
  const record = reference && (await prefixes.get(reference.prefix, { signal }));
  if (!reference || !record) {
    if (meant || !typedPrefix) return { uri };
    const cases = [typedPrefix.toUpperCase(), typedPrefix.toLowerCase()];
    const near = (await Promise.all(cases.map((prefix) => prefixes.get(prefix, { signal })))).find(Boolean);
    const suggestion = near && near.prefix + text.slice(typedPrefix.length);
    return { uri, unknownPrefix: typedPrefix, suggestion };
  }

  const inEach = await Promise.all(
    contexts.map((name) => idem.prefixes(name).get(record.prefix, { signal })),
  );
  const [verdict = "unparsable"] = await prefixes.validate([curie], { signal });
  const all = [
    ...[record.namespace, ...record.namespaceSynonyms].map((namespace) => namespace + reference.localId),
    ...[record.prefix, ...record.prefixSynonyms].map((prefix) => `${prefix}:${reference.localId}`),
  ];
  const others = [...new Set(all)].filter((other) => other !== uri);
  return { uri, known: { curie, record, context: contexts[inEach.findIndex(Boolean)], verdict, others } };
}

async function storedContexts(idem: Client, signal: AbortSignal): Promise<string[]> {
  const contexts = await idem.admin.listContexts({ signal });
  const names = contexts.filter(({ builtIn }) => !builtIn).map(({ name }) => name);
  return names.toSorted((a, b) => Number(b === "default") - Number(a === "default")).slice(0, MOST_STORED);
}

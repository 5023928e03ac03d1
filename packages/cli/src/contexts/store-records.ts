import type { Prefixes } from "@idem/client";
import { asRelative } from "@idem/files";
import type { NewRecord } from "@idem/prefixes";
import { note } from "../terminal/print.js";

const RECORDS_A_CALL = 5000;

/** The options with which a write says the server's warnings. */
export const aloud = { onWarning: (warning: string): void => note(`warning: ${warning}`) };

/** Stores records, and says on standard error what stood in the way of any. `unread` counts as skipped. */
export async function storeRecords(
  context: Prefixes,
  given: NewRecord[],
  json: boolean,
  unread = 0,
): Promise<void> {
  const records = given.flatMap((record) => {
    const [prefix, ...prefixSynonyms] = [record.prefix, ...(record.prefixSynonyms ?? [])].filter(Boolean);
    if (!prefix)
      note(
        `skipped the empty prefix of ${JSON.stringify(record.namespace)}: it means nothing outside of its document`,
      );
    return prefix ? { ...record, prefix, prefixSynonyms } : [];
  });
  const counts = { stored: 0, known: 0, skipped: unread + given.length - records.length };
  for (let start = 0; start < records.length; start += RECORDS_A_CALL) {
    const outcomes = await context.store(records.slice(start, start + RECORDS_A_CALL), aloud);
    for (const [i, { status, prefix, namespace }] of outcomes.entries()) {
      const record = records[start + i] as NewRecord;
      const same = prefix === record.prefix && namespace === record.namespace;
      if (status === "stored") counts.stored++;
      else counts[same ? "known" : "skipped"]++;
      if (same) continue;
      const cause =
        status === "namespace_taken"
          ? `its namespace has the prefix ${JSON.stringify(prefix)}`
          : `${JSON.stringify(prefix)} stands for ${JSON.stringify(namespace)}`;
      note(`skipped ${JSON.stringify(record.prefix)}: ${cause}`);
    }
  }
  const { stored, known, skipped } = counts;
  note(json ? JSON.stringify(counts) : `prefixes: ${stored} stored, ${known} known, ${skipped} skipped`);
}

/** The prefixes that RDF documents declare. */
export function gatherPrefixes(): {
  onPrefix(prefix: string, namespace: string): void;
  records(): NewRecord[];
} {
  const declared = new Map<string, NewRecord>();
  return {
    onPrefix(prefix, namespace) {
      if (prefix !== "xml" && asRelative(namespace) === undefined)
        declared.set(`${prefix}:${namespace}`, { prefix, namespace });
    },
    records: () => [...declared.values()],
  };
}

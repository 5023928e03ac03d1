import type { Prefixes } from "@idem/client";
import type { NewRecord } from "@idem/prefixes";

const RECORDS_A_CALL = 5000;

/** Stores records, and says on standard error what stood in the way of any. Gives the number of those. */
export async function storeRecords(context: Prefixes, given: NewRecord[], json: boolean): Promise<number> {
  // A document's empty prefix means nothing outside of it.
  const records = given.flatMap((record) => {
    const [prefix, ...prefixSynonyms] = [record.prefix, ...(record.prefixSynonyms ?? [])].filter(Boolean);
    return prefix ? { ...record, prefix, prefixSynonyms } : [];
  });
  const counts = { stored: 0, known: 0, skipped: 0 };
  for (let start = 0; start < records.length; start += RECORDS_A_CALL) {
    const outcomes = await context.store(records.slice(start, start + RECORDS_A_CALL));
    for (const [i, { status, prefix, namespace }] of outcomes.entries()) {
      const record = records[start + i] as NewRecord;
      const same = prefix === record.prefix && namespace === record.namespace;
      counts[status === "stored" ? "stored" : same ? "known" : "skipped"]++;
      if (same) continue;
      const cause =
        status === "namespace_taken"
          ? `its namespace has the prefix ${JSON.stringify(prefix)}`
          : `${JSON.stringify(prefix)} stands for ${JSON.stringify(namespace)}`;
      process.stderr.write(`skipped ${JSON.stringify(record.prefix)}: ${cause}\n`);
    }
  }
  const { stored, known, skipped } = counts;
  process.stderr.write(
    json ? `${JSON.stringify(counts)}\n` : `prefixes: ${stored} stored, ${known} known, ${skipped} skipped\n`,
  );
  return skipped;
}

import type { PrefixRecord } from "@idem/prefixes";
import type { OutputFormat } from "@idem/prefixes/format-names";
import { writePrefixes } from "@idem/prefixes/formats";
import { note } from "./print.js";

/** Writes records in a format, and says on standard error which of them it cannot express. */
export function mapText(records: Iterable<PrefixRecord>, format: OutputFormat, synonyms = false): string {
  const { text, omitted } = writePrefixes(records, format, { synonyms });
  for (const { prefix, reason } of omitted) note(`left out ${JSON.stringify(prefix)}: ${reason}`);
  return text;
}

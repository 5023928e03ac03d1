import type { MessageInitShape } from "@bufbuild/protobuf";
import { toRecordMessage, weighRecord } from "@idem/api";
import type {
  ListPrefixesRequest,
  ListPrefixesResponseSchema,
  WatchPrefixesResponseSchema,
} from "@idem/api/proto";
import { allowManyListeners } from "@idem/core";
import type { Converter, PrefixRecord } from "@idem/prefixes";
import { type NewRecord, namespacesOf, prefixesOf } from "@idem/prefixes";
import type { Limits } from "../storage/limits.js";
import { inPages } from "../storage/limits.js";
import type { Contexts } from "../storage/storage.js";

export function listPrefixes(
  converter: Converter,
  { pageSize, afterPrefix }: ListPrefixesRequest,
  limits: Limits,
): MessageInitShape<typeof ListPrefixesResponseSchema> {
  const rest = [...converter]
    .filter(({ prefix }) => afterPrefix === "" || prefix > afterPrefix)
    .sort((a, b) => (a.prefix < b.prefix ? -1 : 1));
  const [page = []] = inPages(rest.slice(0, pageSize || 1000), weighRecord, limits);
  const nextAfterPrefix = page.length < rest.length ? page.at(-1)?.prefix : "";
  return { records: page.map(toRecordMessage), nextAfterPrefix, total: converter.size };
}

/** A watcher that reads slowly gets several changes as one, so nothing queues up for it. */
export async function* watchPrefixes(
  contexts: Contexts,
  names: readonly string[],
  limits: Limits,
  signal: AbortSignal,
): AsyncGenerator<MessageInitShape<typeof WatchPrefixesResponseSchema>, void> {
  allowManyListeners(contexts.events);
  for (let sent: Map<string, PrefixRecord> | undefined; ; ) {
    const changed = nextChange(contexts.events, signal);
    const current = new Map([...(await contexts.read(names))].map((record) => [record.prefix, record]));
    const differs = (prefix: string): boolean => !isSameRecord(sent?.get(prefix), current.get(prefix));
    const gone = [...(sent?.keys() ?? [])].filter(differs);
    const fresh = [...current.values()].filter(({ prefix }) => differs(prefix));
    for (const removed of inPages(gone, (prefix) => prefix.length * 3 + 3, limits)) yield { removed };
    for (const added of inPages(fresh, weighRecord, limits)) yield { added: added.map(toRecordMessage) };
    if (!sent || gone.length + fresh.length > 0) yield { complete: true };
    sent = current;
    await changed;
    signal.throwIfAborted();
  }
}

/** Resolves on an abort too. */
function nextChange(events: EventTarget, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      events.removeEventListener("change", end);
      signal.removeEventListener("abort", end);
      resolve();
    };
    events.addEventListener("change", end);
    signal.addEventListener("abort", end);
    if (signal.aborted) end();
  });
}

export function isSameRecord(a: NewRecord | undefined, b: NewRecord | undefined): boolean {
  const spell = (record: NewRecord): string =>
    JSON.stringify([prefixesOf(record), namespacesOf(record), record.pattern]);
  return a === b || (a !== undefined && b !== undefined && spell(a) === spell(b));
}

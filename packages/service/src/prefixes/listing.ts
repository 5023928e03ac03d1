import { once, setMaxListeners } from "node:events";
import { isDeepStrictEqual } from "node:util";
import type { MessageInitShape } from "@bufbuild/protobuf";
import { toRecordMessage, weighRecord } from "@idem/api";
import type {
  ListPrefixesRequest,
  ListPrefixesResponseSchema,
  WatchPrefixesResponseSchema,
} from "@idem/api/proto";
import type { Converter, PrefixRecord } from "@idem/prefixes";
import type { Contexts, Limits } from "./contexts.js";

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
  setMaxListeners(0, contexts.events);
  for (let sent: Map<string, PrefixRecord> | undefined; ; ) {
    const changed = once(contexts.events, "change", { signal });
    changed.catch(() => undefined);
    const current = new Map([...(await contexts.read(names))].map((record) => [record.prefix, record]));
    const differs = (prefix: string): boolean => !isDeepStrictEqual(sent?.get(prefix), current.get(prefix));
    const gone = [...(sent?.keys() ?? [])].filter(differs);
    const fresh = [...current.values()].filter(({ prefix }) => differs(prefix));
    for (const removed of inPages(gone, (prefix) => prefix.length * 3 + 3, limits)) yield { removed };
    for (const added of inPages(fresh, weighRecord, limits)) yield { added: added.map(toRecordMessage) };
    if (!sent || gone.length + fresh.length > 0) yield { complete: true };
    sent = current;
    await changed;
  }
}

/** Pages stay well under the 4 MiB that gRPC clients take by default. */
export function* inPages<Item>(
  items: Item[],
  weigh: (item: Item) => number,
  limits: Limits,
): Generator<Item[], void> {
  const room = Math.min(2 ** 20, limits.maxMessageBytes / 2);
  let start = 0;
  let bytes = 0;
  for (const [i, item] of items.entries()) {
    bytes += weigh(item);
    if (bytes <= room || i === start) continue;
    yield items.slice(start, i);
    start = i;
    bytes = weigh(item);
  }
  if (start < items.length) yield items.slice(start);
}

import { Code } from "@connectrpc/connect";
import { checkBatchSize, invalidArgument, refusal } from "@idem/api";
import type { DiscoverNamespacesRequest, DiscoveryOptions } from "@idem/api/proto";
import { inTurns } from "@idem/core";
import { type Converter, Discovery } from "@idem/prefixes";
import { readNames } from "../prefixes/context-names.js";
import { exportEntries } from "../registers/export.js";
import { keyOf } from "../registers/names.js";
import type { Limits } from "../storage/limits.js";
import type { Contexts, Storage } from "../storage/storage.js";

const MOST_RULES = 100;

export async function discoverNamespaces(
  requests: AsyncIterable<DiscoverNamespacesRequest>,
  { contexts, registers }: Storage,
  limits: Limits,
  signal: AbortSignal,
): Promise<Converter> {
  let started: Discovery | undefined;
  for await (const { options, uris, register } of requests) {
    checkBatchSize(uris.length, limits.maxBatchValues);
    const discovery = started ?? (await start(options ?? {}, contexts));
    started = discovery;
    const add = (uri: string): void => {
      discovery.add(uri);
      if (discovery.heldBytes <= limits.maxMessageBytes) return;
      throw refusal(
        Code.ResourceExhausted,
        `the namespaces found take over ${limits.maxMessageBytes} bytes (--max-message-bytes); name known contexts, or fewer delimiters`,
      );
    };
    await inTurns(uris, add, signal);
    for await (const { entries } of register
      ? exportEntries(registers, keyOf("uri", register), { afterId: 0n, limit: 0n }, { limits, signal })
      : [])
      await inTurns(entries.texts(), add, signal);
  }
  return (started ?? new Discovery()).result();
}

async function start(options: Partial<DiscoveryOptions>, contexts: Contexts): Promise<Discovery> {
  const { knownContexts = [], delimiters = [], skip = [], cutoff, stem = "", readable } = options;
  if (Math.max(delimiters.length, skip.length, stem.length) > MOST_RULES)
    throw invalidArgument(`options: delimiters, skip and stem can each be ${MOST_RULES} long`);
  return new Discovery({
    known: knownContexts.length > 0 ? await contexts.read(readNames(knownContexts)) : undefined,
    delimiters: delimiters.length > 0 ? delimiters : undefined,
    skip: skip.length > 0 ? skip : undefined,
    stem: stem || undefined,
    cutoff,
    readable,
  });
}

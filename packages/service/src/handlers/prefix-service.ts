import { Code, type HandlerContext } from "@connectrpc/connect";
import {
  answerBudget,
  checkBatchSize,
  checkValue,
  invalidArgument,
  refusal,
  toEnum,
  toRecordMessage,
  weighRecord,
} from "@idem/api";
import { type ConvertRequest, type ConvertResponse, PrefixService, StoreStatus } from "@idem/api/proto";
import { InvalidValue, inTurns } from "@idem/core";
import { type Converter, PrefixError, type PrefixRecord, toRecord } from "@idem/prefixes";
import { checkRecord } from "../prefixes/check-record.js";
import { listContexts, readNames, writableName } from "../prefixes/context-names.js";
import { convert } from "../prefixes/convert.js";
import { listPrefixes, watchPrefixes } from "../prefixes/listing.js";
import { warningsOf } from "../prefixes/warnings.js";
import type { Limits } from "../storage/limits.js";
import type { Storage } from "../storage/storage.js";
import { discoverNamespaces } from "./discover-namespaces.js";
import { defineService, type Service } from "./service.js";

export function prefixService(storage: Storage, limits: Limits): Service {
  const { contexts } = storage;
  const read = (request: { contexts: string[] }): Promise<Converter> =>
    contexts.read(readNames(request.contexts));
  const convertBatch = async (
    request: ConvertRequest,
    { signal }: HandlerContext,
  ): Promise<ConvertResponse> => convert(await read(request), request, limits, signal);

  return defineService(PrefixService, {
    admin: {
      removeSynonyms: ({ context, prefix, prefixSynonyms, namespaceSynonyms }, { signal }) =>
        explained(async () => {
          checkBatchSize(prefixSynonyms.length + namespaceSynonyms.length, limits.maxBatchValues);
          const record = await contexts.write(
            await writableName(context, contexts),
            (editor) => editor.removeSynonyms(prefix, prefixSynonyms, namespaceSynonyms),
            signal,
          );
          return { record: toRecordMessage(record) };
        }),
      async removePrefix({ context, prefix }, { signal }) {
        const record = await contexts.write(
          await writableName(context, contexts),
          (editor) => editor.remove(prefix),
          signal,
        );
        return { record: record && toRecordMessage(record) };
      },
      async dropContext({ context }, { signal }) {
        if (context === "") throw invalidArgument("context: must be given");
        await contexts.drop(await writableName(context, contexts), signal);
        return {};
      },
    },
    write: {
      async storePrefixes({ context, mappings }, { signal }) {
        checkBatchSize(mappings.length, limits.maxBatchValues);
        const check = (_: string, i: number): void =>
          checkValue("mappings", i, () => checkRecord(mappings[i] ?? {}, limits));
        await inTurns(
          mappings.map(({ namespace, pattern }) => namespace + pattern),
          check,
          signal,
        );
        const outcomes = await contexts.write(
          await writableName(context, contexts),
          (editor) => {
            const spend = answerBudget(limits.maxMessageBytes);
            const all = mappings.map((record) => editor.store(record));
            for (const outcome of all) spend(weighRecord(outcome) + 4);
            return all;
          },
          signal,
        );
        const stored = mappings.filter((_, i) => outcomes[i]?.status === "stored");
        return {
          outcomes: outcomes.map((outcome) => ({ ...outcome, status: toEnum(StoreStatus, outcome.status) })),
          stored: stored.length,
          skipped: outcomes.length - stored.length,
          warnings: warningsOf(stored.map(toRecord)),
        };
      },
      addSynonyms: ({ context, prefix, prefixSynonyms, namespaceSynonyms }, { signal }) =>
        explained(async () => {
          checkBatchSize(prefixSynonyms.length + namespaceSynonyms.length, limits.maxBatchValues);
          checkRecord({ prefixSynonyms, namespaceSynonyms }, limits);
          const record = await contexts.write(
            await writableName(context, contexts),
            (editor) => editor.addSynonyms(prefix, prefixSynonyms, namespaceSynonyms),
            signal,
          );
          const added = {
            prefixSynonyms,
            namespaceSynonyms: namespaceSynonyms.filter((synonym) => synonym !== record.namespace),
          };
          return { record: toRecordMessage(record), warnings: warningsOf([added]) };
        }),
      async generatePrefixes({ context, namespaces }, { signal }) {
        checkBatchSize(namespaces.length, limits.maxBatchValues);
        for (const [i, namespace] of namespaces.entries())
          checkValue("namespaces", i, () => checkRecord({ namespace }, limits));
        const named = await contexts.write(
          await writableName(context, contexts),
          (editor) => namespaces.map((namespace) => editor.getOrGenerate(namespace)),
          signal,
        );
        return {
          prefixes: named.map(({ prefix }) => prefix),
          generated: named.map(({ generated }) => generated),
          warnings: warningsOf(
            named.flatMap(({ prefix, generated }, i) =>
              generated ? { prefix, namespace: namespaces[i] } : [],
            ),
          ),
        };
      },
    },
    read: {
      async lookupPrefixes(request) {
        checkBatchSize(request.prefixes.length + request.namespaces.length, limits.maxBatchValues);
        const converter = await read(request);
        const spend = answerBudget(limits.maxMessageBytes);
        const pack = (record: PrefixRecord | undefined): object => {
          spend(record ? weighRecord(record) : 0);
          return record ? toRecordMessage(record) : {};
        };
        return {
          byPrefix: request.prefixes.map((prefix) => pack(converter.get(prefix))),
          byNamespace: request.namespaces.map((namespace) => pack(converter.getByNamespace(namespace))),
        };
      },
      listPrefixes: async (request) => listPrefixes(await read(request), request, limits),
      watchPrefixes: (request, { signal }) =>
        watchPrefixes(contexts, readNames(request.contexts), limits, signal),
      listContexts: async () => ({ contexts: await listContexts(contexts) }),
      convert: convertBatch,
      async *streamConvert(requests, context) {
        for await (const request of requests) yield await convertBatch(request, context);
      },
      discoverNamespaces: (requests, { signal }) =>
        explained(async () => ({
          records: [...(await discoverNamespaces(requests, storage, limits, signal))].map(toRecordMessage),
        })),
    },
  });
}

async function explained<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InvalidValue) throw refusal(Code.InvalidArgument, error.message);
    if (!(error instanceof PrefixError)) throw error;
    const codes: Record<string, Code> = { no_match: Code.NotFound, conflict: Code.AlreadyExists };
    throw refusal(codes[error.code] ?? Code.InvalidArgument, error.message);
  }
}

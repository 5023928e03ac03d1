import { Code } from "@connectrpc/connect";
import { checkBatchSize, invalidArgument, type RegisterInfo, refusal } from "@idem/api";
import type { CopyEntriesRequest } from "@idem/api/proto";
import {
  type Batch,
  BatchBuilder,
  batchOf,
  InvalidValue,
  peek,
  sleep,
  stepInTurns,
  storedLimits,
} from "@idem/core";
import { type Prepare, spellingOf } from "../prefixes/spelling.js";
import type { Limits } from "../storage/limits.js";
import {
  batchOfEntries,
  type CopyTarget,
  type Entry,
  type Erasures,
  entriesOf,
  type Storage,
} from "../storage/storage.js";
import { rulesOf } from "./kinds.js";
import { readCreateRequest } from "./names.js";

/** Node ends a stream that it cancels, and resets it only then. This is how long the reset may take to follow. */
const RESET_MS = 500;

/** Copies values with their IDs into a register, all or none, and gives the number of new ones. */
export async function copyEntries(
  { maintenance, contexts }: Storage,
  requests: AsyncIterable<CopyEntriesRequest>,
  limits: Limits,
  signal: AbortSignal,
): Promise<number> {
  const [first, all] = await peek(requests);
  if (!first) return 0;
  const { kind, name } = readCreateRequest({ name: first.register || "default", kind: first.kind });
  async function* entries({ info, erasures, readTable }: CopyTarget): AsyncGenerator<Batch, void> {
    const { prepare } = await spellingOf(info, undefined, contexts, storedLimits);
    const take = async (given: Batch): Promise<Batch> =>
      withoutErased(await canonicalize(info, prepare, given, signal), erasures, signal);
    let ended = false;
    for await (const { ids, values, table, end } of all) {
      checkBatchSize(ids.length, limits.maxBatchValues);
      if (ids.length !== values.length || ids.some((id) => id < 1n))
        throw invalidArgument("ids: give one positive ID for each value");
      if (ids.length > 0) yield await take(toBatch(ids, values));
      if (table) for await (const page of readTable(table)) yield await take(page);
      ended = end;
    }
    if (ended) return;
    if (first?.awaitsEnd) throw invalidArgument("the last request has no `end`; nothing was copied");
    await sleep(RESET_MS, signal);
  }
  return maintenance.copy({ kind, name }, entries, signal);
}

function toBatch(ids: bigint[], values: string[]): Batch {
  const broken = values.findIndex((value) => !value.isWellFormed());
  if (broken >= 0)
    throw invalidArgument(
      `ID ${ids[broken]}: a lone surrogate is not a Unicode character; nothing was copied`,
    );
  return batchOf(values, ids);
}

async function canonicalize(
  register: RegisterInfo,
  prepare: Prepare | undefined,
  entries: Batch,
  signal: AbortSignal,
): Promise<Batch> {
  // These values have their IDs already, perhaps from a server with other limits.
  const rules = rulesOf(register, { ...storedLimits, maxNumberDigits: 16_383 });
  const canonical = new BatchBuilder(entries.length, entries.totalSize);
  const step = (i: number): number => {
    try {
      if (prepare) rules.addCanonical(canonical, batchOf([prepare(entries.text(i))]), 0);
      else rules.addCanonical(canonical, entries, i);
      return entries.size(i);
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
      const widen = `; to keep such values as they are, run \`idem registers alter ${register.name} --syntax any\``;
      const remedy = register.kind === "uri" && error.reason === "syntax" && !prepare ? widen : "";
      throw invalidArgument(`ID ${entries.ids[i]}: ${error.message}; nothing was copied${remedy}`);
    }
  };
  await stepInTurns(entries.length, step, signal);
  return canonical.build(entries.ids);
}

async function withoutErased(entries: Batch, erasures: Erasures, signal: AbortSignal): Promise<Batch> {
  const gone = await erasures.among(entries.ids, signal);
  const kept =
    gone.size === 0 ? entries : batchOfEntries(entriesOf(entries).filter(({ id }) => !gone.has(id)));
  const [blocked] = await erasures.findBlocked(kept, signal);
  if (blocked === undefined) return kept;
  throw invalidArgument(
    `ID ${kept.ids[blocked]}: the value was erased from this register, and is blocked; nothing was copied`,
  );
}

/** For a storage: those of the given entries that are new. Throws if a value or an ID has two partners. */
export function newEntries(given: readonly Entry[], stored: readonly Entry[]): Entry[] {
  const idOf = new Map(stored.map(({ id, value }) => [value, id]));
  const taken = new Set(idOf.values());
  return given.filter(({ id, value }) => {
    const other = idOf.get(value);
    if (other === id) return false;
    if (other || taken.has(id)) {
      const cause = other ? `has the ID ${other} already` : "is not the value that this ID has already";
      throw refusal(
        Code.AlreadyExists,
        `ID ${id}: ${JSON.stringify(value.slice(0, 200))} ${cause}; nothing was copied`,
      );
    }
    idOf.set(value, id);
    taken.add(id);
    return true;
  });
}

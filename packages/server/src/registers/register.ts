import type { RegisterStats } from "@idem/api";
import { badValue, checkBatchSize, rejectionOf } from "@idem/api";
import type { Rejection } from "@idem/api/proto";
import {
  type IdCache,
  InvalidValue,
  inTurns,
  mapInOrder,
  RegisterCache,
  splitBatch,
  weighValue,
} from "@idem/core";
import type { Log } from "../log.js";
import { adoptedRows } from "../postgres/adopted/adopted-rows.js";
import type { Database } from "../postgres/database.js";
import { findIds } from "../postgres/find-ids.js";
import { insertRows } from "../postgres/insert-rows.js";
import type { Witnesses } from "../postgres/recovery/witness.js";
import type { RegisterTable } from "../postgres/register-table.js";
import { COLLISION, type RowStore } from "../postgres/rows.js";
import type { ServerSettings } from "../settings.js";
import { BATCH_WEIGHT, type BatchFunction, gather } from "./gather.js";
import type { Hasher } from "./hash.js";
import { IdStore } from "./id-store.js";
import { type KindRules, rulesOf } from "./kinds.js";
import { ValueReader } from "./value-reader.js";

/** What all registers of a server share. */
export interface Engine {
  readonly database: Database;
  readonly cache: IdCache;
  readonly witnesses: Witnesses;
  readonly hash: Hasher;
  readonly settings: ServerSettings;
  readonly log: Log;
}

export type Counts = Omit<RegisterStats, "name" | "kind" | "rows" | "bytes">;

export interface IdRequest {
  readonly values: readonly string[];
  readonly skipInvalid: boolean;
  /** Rewrites each value before it is checked. Throws `InvalidValue`. */
  readonly prepare?: (value: string) => string;
}

export interface IdAnswer {
  ids: bigint[];
  rejections: Rejection[];
  identity: string;
  generation: string;
}

/** One ID space. A value's way through it is: canonical form, cache, coalescer, store. */
export class Register {
  readonly reader: ValueReader;
  readonly table: RegisterTable;
  readonly #counts: Counts;
  readonly #log: Log;
  readonly #rules: KindRules;
  readonly #cache: RegisterCache;
  readonly #maxBatchValues: number;
  readonly #register: BatchFunction<string, bigint>;
  readonly #lookup: BatchFunction<string, bigint>;

  constructor(table: RegisterTable, { cache, hash, settings, log }: Engine, counts: Counts) {
    const row = table.register;
    const store = new IdStore(
      row.adopted ? adoptedRows(table, row.kind, row.adopted) : nativeRows(table),
      hash,
      counts,
    );
    this.#counts = counts;
    this.#log = log.child({ register: row.name, kind: row.kind });
    this.table = table;
    this.#rules = rulesOf(row, settings);
    this.#cache = new RegisterCache(cache);
    this.#maxBatchValues = settings.maxBatchValues;
    this.#register = gather((values, signal) => store.register(values, signal), weighValue, settings);
    this.#lookup = gather((values, signal) => store.lookup(values, signal), weighValue, settings);
    this.reader = new ValueReader(table, settings);
  }

  async register(request: IdRequest, signal: AbortSignal): Promise<IdAnswer> {
    const answer = await this.#answer(request, this.#register, signal);
    this.#counts[answer.ids.length === 1 ? "singleCalls" : "batchCalls"]++;
    this.#counts.valuesRegistered += answer.ids.length - answer.rejections.length;
    return answer;
  }

  lookup(request: IdRequest, signal: AbortSignal): Promise<IdAnswer> {
    return this.#answer(request, this.#lookup, signal);
  }

  async #answer(
    request: IdRequest,
    fetch: BatchFunction<string, bigint>,
    signal: AbortSignal,
  ): Promise<IdAnswer> {
    checkBatchSize(request.values.length, this.#maxBatchValues);
    const { identity, generation } = this.table.register;
    const rejections: Rejection[] = [];
    const reject = (index: number, error: InvalidValue): void => {
      if (!request.skipInvalid) throw badValue(this.#rules.field, rejectionOf(index, error));
      rejections.push(rejectionOf(index, error));
    };

    const canonical = await this.#canonicalize(request, reject, signal);
    let misses = 0;
    const { ids } = await this.#cache.through(canonical, async (missing) => {
      misses = missing.length;
      const parts: bigint[][] = [];
      for await (const part of mapInOrder(splitBatch(missing, BATCH_WEIGHT), 2, (values) =>
        fetch(values, signal),
      )) {
        parts.push(part);
      }
      return { identity, ids: ([] as bigint[]).concat(...parts) };
    });

    if (ids.length === 1 && ids[0] && misses === 0) this.#log.trace({ value: canonical[0] }, "cache hit");
    else this.#log.debug({ values: ids.length, misses, rejections: rejections.length }, "batch");

    for (let index = 0; misses > 0 && index < ids.length; index++) {
      const id = ids[index] as bigint;
      if (id >= 0n) continue;
      ids[index] = 0n;
      reject(
        index,
        id === COLLISION
          ? new InvalidValue("hash_collision", "another value of this register has the same hash")
          : new InvalidValue(
              "too_long",
              "the value is too large for the adopted table's index; `idem registers copy` moves to one that takes it",
            ),
      );
    }
    return { ids, rejections: rejections.sort((a, b) => a.index - b.index), identity, generation };
  }

  /** Checks the whole batch before any of it is stored. */
  async #canonicalize(
    { values, prepare }: IdRequest,
    reject: (index: number, error: InvalidValue) => void,
    signal: AbortSignal,
  ): Promise<(string | undefined)[]> {
    const canonical: (string | undefined)[] = [];
    const refused: { index: number; error: InvalidValue; stored?: string }[] = [];
    const visit = (value: string, index: number): void => {
      let text: string | undefined;
      try {
        text = prepare ? prepare(value) : value;
        canonical.push(this.#rules.canonical(text));
      } catch (error) {
        if (!(error instanceof InvalidValue)) throw error;
        const stored = text && this.#rules.storedForm(text, error);
        canonical.push(undefined);
        if (stored || refused.length > 0) refused.push({ index, error, stored });
        else reject(index, error);
      }
    };
    await inTurns(values, visit, signal);

    // A limit keeps out new values. One that got its ID under other limits keeps it.
    for (const { index, error, stored } of refused) {
      const [id = 0n] = stored ? await this.#lookup([stored], signal) : [];
      if (id > 0n) canonical[index] = stored;
      else reject(index, error);
    }
    return canonical;
  }
}

function nativeRows(table: RegisterTable): RowStore {
  return { find: (...given) => findIds(table, ...given), insert: (...given) => insertRows(table, ...given) };
}

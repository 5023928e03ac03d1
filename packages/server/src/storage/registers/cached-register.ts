import type { RegisterInfo } from "@idem/api";
import { type Batch, mapInOrder, RegisterCache, splitBatch } from "@idem/core";
import type { Counts, OpenRegister, Page, PageSize } from "@idem/service";
import { adoptedRows } from "../../postgres/adopted/adopted-rows.js";
import type { RowStore } from "../../postgres/rows/row-store.js";
import type { RegisterTable } from "../../postgres/table/register-table.js";
import { findIds } from "../../postgres/values/find-ids.js";
import { insertRows } from "../../postgres/values/insert-rows.js";
import type { Log } from "../../process/log.js";
import type { Engine } from "./engine.js";
import { BATCH_WEIGHT, type BatchFunction, gather } from "./gather.js";
import { type Hasher, hashValues } from "./hash.js";
import { IdStore } from "./id-store.js";
import { infoOf } from "./info-of.js";
import { ValueReader } from "./value-reader.js";

/** One ID space. A canonical value's way through it is: cache, gathering, store. */
export class CachedRegister implements OpenRegister {
  readonly info: RegisterInfo;
  readonly generation: string;
  readonly counts: Counts;
  readonly reader: ValueReader;
  readonly table: RegisterTable;
  readonly #log: Log;
  readonly #hash: Hasher;
  readonly #cache: RegisterCache;
  readonly #register: BatchFunction;
  readonly #lookup: BatchFunction;

  constructor(table: RegisterTable, { cache, hash, settings, log }: Engine, counts: Counts) {
    const row = table.register;
    const store = new IdStore(
      row.adopted ? adoptedRows(table, row.kind, row.adopted) : nativeRows(table),
      counts,
    );
    this.info = infoOf(table.database, row);
    this.generation = row.generation;
    this.counts = counts;
    this.reader = new ValueReader(table, settings);
    this.table = table;
    this.#log = log.child({ register: row.name, kind: row.kind });
    this.#hash = hash;
    this.#cache = new RegisterCache(cache);
    this.#register = gather((values, signal) => store.register(values, signal), settings);
    this.#lookup = gather((values, signal) => store.lookup(values, signal), settings);
  }

  register(values: Batch, signal: AbortSignal): Promise<void> {
    return this.#answer(values, this.#register, signal);
  }

  lookup(values: Batch, signal: AbortSignal): Promise<void> {
    return this.#answer(values, this.#lookup, signal);
  }

  resolve(ids: BigInt64Array, signal: AbortSignal): Promise<Batch> {
    return this.reader.resolve(ids, signal);
  }

  query(pattern: string, afterId: bigint, size: PageSize, signal: AbortSignal): Promise<Page> {
    return this.reader.query(pattern, afterId, size, signal);
  }

  async #answer(values: Batch, fetch: BatchFunction, signal: AbortSignal): Promise<void> {
    let misses = 0;
    await this.#cache.through(values, async (missing) => {
      misses = missing.length;
      const parts = splitBatch(await hashValues(missing, this.#hash, signal), BATCH_WEIGHT);
      let done = 0;
      for await (const { ids } of mapInOrder(parts, 2, (part) => fetch(part, signal))) {
        missing.ids.set(ids, done);
        done += ids.length;
      }
      return { identity: this.info.identity };
    });
    const isHit = values.length === 1 && values.hasId(0) && misses === 0;
    if (!isHit) this.#log.debug({ values: values.length, misses }, "batch");
    else if (this.#log.isLevelEnabled("trace")) this.#log.trace({ value: values.text(0) }, "cache hit");
  }
}

function nativeRows(table: RegisterTable): RowStore {
  return { find: (...given) => findIds(table, ...given), insert: (...given) => insertRows(table, ...given) };
}

import type { RegisterInfo } from "@idem/api";
import { mapInOrder, RegisterCache, splitBatch, weighValue } from "@idem/core";
import type { Counts, OpenRegister, Page, PageSize } from "@idem/service";
import { adoptedRows } from "../../postgres/adopted/adopted-rows.js";
import type { RowStore } from "../../postgres/rows/rows.js";
import type { RegisterTable } from "../../postgres/table/register-table.js";
import { findIds } from "../../postgres/values/find-ids.js";
import { insertRows } from "../../postgres/values/insert-rows.js";
import type { Log } from "../../process/log.js";
import type { Engine } from "./engine.js";
import { BATCH_WEIGHT, type BatchFunction, gather } from "./gather.js";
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
  readonly #cache: RegisterCache;
  readonly #register: BatchFunction<string, bigint>;
  readonly #lookup: BatchFunction<string, bigint>;

  constructor(table: RegisterTable, { cache, hash, settings, log }: Engine, counts: Counts) {
    const row = table.register;
    const store = new IdStore(
      row.adopted ? adoptedRows(table, row.kind, row.adopted) : nativeRows(table),
      hash,
      counts,
    );
    this.info = infoOf(table.database, row);
    this.generation = row.generation;
    this.counts = counts;
    this.reader = new ValueReader(table, settings);
    this.table = table;
    this.#log = log.child({ register: row.name, kind: row.kind });
    this.#cache = new RegisterCache(cache);
    this.#register = gather((values, signal) => store.register(values, signal), weighValue, settings);
    this.#lookup = gather((values, signal) => store.lookup(values, signal), weighValue, settings);
  }

  register(values: readonly (string | undefined)[], signal: AbortSignal): Promise<bigint[]> {
    return this.#answer(values, this.#register, signal);
  }

  lookup(values: readonly (string | undefined)[], signal: AbortSignal): Promise<bigint[]> {
    return this.#answer(values, this.#lookup, signal);
  }

  resolve(ids: readonly bigint[], signal: AbortSignal): Promise<(string | undefined)[]> {
    return this.reader.resolve(ids, signal);
  }

  query(pattern: string, afterId: bigint, size: PageSize, signal: AbortSignal): Promise<Page> {
    return this.reader.query(pattern, afterId, size, signal);
  }

  async #answer(
    values: readonly (string | undefined)[],
    fetch: BatchFunction<string, bigint>,
    signal: AbortSignal,
  ): Promise<bigint[]> {
    let misses = 0;
    const { ids } = await this.#cache.through(values, async (missing) => {
      misses = missing.length;
      const parts: bigint[][] = [];
      for await (const part of mapInOrder(splitBatch(missing, BATCH_WEIGHT), 2, (values) =>
        fetch(values, signal),
      ))
        parts.push(part);
      return { identity: this.info.identity, ids: ([] as bigint[]).concat(...parts) };
    });
    if (ids.length === 1 && ids[0] && misses === 0) this.#log.trace({ value: values[0] }, "cache hit");
    else this.#log.debug({ values: ids.length, misses }, "batch");
    return ids;
  }
}

function nativeRows(table: RegisterTable): RowStore {
  return { find: (...given) => findIds(table, ...given), insert: (...given) => insertRows(table, ...given) };
}

import type { RegisterInfo } from "@idem/api";
import type { Batch, Identified } from "@idem/core";
import { RegisterCache } from "@idem/core";
import {
  BLOCKED,
  type Counts,
  type Erasures,
  type OpenRegister,
  type Page,
  type PageSize,
  type Turn,
} from "@idem/service";
import type { Log } from "../../log/log.js";
import type { Found, Store } from "../../postgres/table/layout.js";
import { RegisterTable } from "../../postgres/table/register-table.js";
import { StoredErasures } from "../../postgres/table/stored-erasures.js";
import type { Engine } from "./engine.js";
import { infoOf } from "./info-of.js";
import { ValueReader } from "./value-reader.js";

/** One ID space. A canonical value's way through it is the cache, and then the store of its layout. */
export class CachedRegister implements OpenRegister {
  readonly info: RegisterInfo;
  readonly generation: string;
  readonly findsAnyText: boolean;
  readonly counts: Counts;
  readonly erasures: Erasures;
  readonly reader: ValueReader;
  readonly table: RegisterTable;
  readonly store: Store;
  readonly #log: Log;
  readonly #cache: RegisterCache | undefined;

  constructor(found: Found, engine: Engine, counts: Counts) {
    const { database, cache, settings, log } = engine;
    const row = found.register;
    this.table = new RegisterTable(database, found);
    this.store = found.layout.open(this.table, engine, counts);
    this.info = infoOf(database, row);
    this.generation = row.generation;
    this.findsAnyText = this.store.findsAnyText;
    this.counts = counts;
    this.erasures = new StoredErasures(this.table, engine.hash);
    this.reader = new ValueReader(this.table, this.store, settings);
    this.#log = log.child({ register: row.name, kind: row.kind });
    this.#cache = this.store.knowsAll ? undefined : new RegisterCache(cache);
  }

  get highestId(): bigint {
    return this.table.highestId;
  }

  register(values: Batch, signal: AbortSignal, turn: Turn): Promise<void> {
    return this.#answer(values, async (missing) => {
      const blocked = this.info.erased ? await this.erasures.findBlocked(missing, signal) : [];
      if (blocked.length === 0) return this.store.insert(missing, signal, turn);
      for (const i of blocked) missing.ids[i] = BLOCKED;
      const places = missing.unanswered();
      const others = missing.pick(places);
      if (places.length > 0) await this.store.insert(others, signal, turn);
      missing.takeIds(others, places);
    });
  }

  lookup(values: Batch, signal: AbortSignal): Promise<void> {
    return this.#answer(values, (missing) => this.store.find(missing, signal));
  }

  resolve(ids: BigInt64Array, signal: AbortSignal): Promise<Batch> {
    return this.reader.resolve(ids, signal);
  }

  settledId(mustHold: boolean, signal: AbortSignal): Promise<bigint> {
    return this.reader.settledId(mustHold, signal);
  }

  readAfter(afterId: bigint, size: PageSize, signal: AbortSignal): Promise<Page> {
    return this.reader.readAfter(afterId, size, signal);
  }

  query(pattern: string, afterId: bigint, size: PageSize, signal: AbortSignal): Promise<Page> {
    return this.reader.query(pattern, afterId, size, signal);
  }

  async #answer(values: Batch, ask: (missing: Batch) => Promise<void>): Promise<void> {
    let misses = 0;
    const fetch = async (missing: Batch): Promise<Identified> => {
      misses = missing.length;
      await ask(missing);
      return { identity: this.info.identity };
    };
    await (this.#cache ? this.#cache.through(values, fetch) : fetch(values));
    const isHit = values.length === 1 && values.hasId(0) && misses === 0;
    if (!isHit) this.#log.debug({ values: values.length, misses }, "batch");
    else if (this.#log.isLevelEnabled("trace")) this.#log.trace({ value: values.text(0) }, "cache hit");
  }
}

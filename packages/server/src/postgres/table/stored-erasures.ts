import { Batch, HASH_WORDS, viewOf } from "@idem/core";
import type { Erasure, Erasures } from "@idem/service";
import { ABSENT, HashIndex } from "../../blocks/hash-index.js";
import { erasedAmong, erasuresOf, readErasures } from "../catalog/erasures.js";
import type { RegisterTable } from "./register-table.js";
import { type Hasher, hashValues } from "./sha256.js";

/** Of a register with no erasures, it asks the database nothing. */
export class StoredErasures implements Erasures {
  readonly #table: RegisterTable;
  readonly #hash: Hasher;
  #blocked: Promise<HashIndex> | undefined;

  constructor(table: RegisterTable, hash: Hasher) {
    this.#table = table;
    this.#hash = hash;
  }

  async after(count: number, limit: number, signal: AbortSignal): Promise<Erasure[]> {
    const { database, register, isSame } = this.#table;
    if (count >= register.erased) return [];
    return database.use(async (connection) => {
      const erasures = await readErasures(database, connection, register, count, limit);
      await this.#table.select(connection, `select ${isSame} as sound`);
      return erasures;
    }, signal);
  }

  async among(ids: BigInt64Array, signal: AbortSignal): Promise<Set<bigint>> {
    const { database, register, isSame } = this.#table;
    if (register.erased === 0 || ids.length === 0) return new Set();
    return database.use(async (connection) => {
      const erased = await erasedAmong(database, connection, register, ids);
      await this.#table.select(connection, `select ${isSame} as sound`);
      return erased;
    }, signal);
  }

  async findBlocked({ bytes, starts, ends }: Batch, signal: AbortSignal): Promise<number[]> {
    if (this.#table.register.erased === 0) return [];
    this.#blocked ??= this.#readBlocked().catch((error) => {
      this.#blocked = undefined;
      throw error;
    });
    const blocked = await this.#blocked;
    if (blocked.size === 0) return [];
    const { hashes } = await hashValues(new Batch(bytes, starts, ends), this.#hash, signal);
    return [...starts.keys()].filter((i) => blocked.find(hashes, i) !== ABSENT);
  }

  async #readBlocked(): Promise<HashIndex> {
    const table = this.#table;
    const query = `select ${table.isSame} as sound, (select string_agg(uuid_send(hash), '') from ${erasuresOf(table.database, table.register)}) as packed`;
    const { packed } = await table.database.use((connection) =>
      table.select<{ packed: Buffer | null }>(connection, query),
    );
    const view = viewOf(packed ?? Buffer.alloc(0));
    const hashes = Int32Array.from({ length: view.byteLength / 4 }, (_, word) => view.getInt32(word * 4));
    const index = new HashIndex(1);
    for (let i = 0; i < hashes.length / HASH_WORDS; i++) index.add(hashes, i);
    return index;
  }
}

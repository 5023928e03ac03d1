import type { Row } from "../postgres/binary.js";
import { findIds } from "../postgres/find-ids.js";
import { insertRows } from "../postgres/insert-rows.js";
import type { RegisterTable } from "../postgres/register-table.js";
import type { Hasher } from "./hash.js";

interface Batch {
  readonly byHash: ReadonlyMap<string, Row>;
  readonly settled: Promise<unknown>;
}

/** Finds and creates the IDs of canonical values in one register's table. */
export class IdStore {
  readonly #table: RegisterTable;
  readonly #hash: Hasher;
  readonly #inFlight = new Set<Batch>();

  constructor(table: RegisterTable, hash: Hasher) {
    this.#table = table;
    this.#hash = hash;
  }

  /** Each value's ID, 0, or `COLLISION`. */
  async lookup(values: readonly string[], signal: AbortSignal): Promise<bigint[]> {
    const { rows, distinct } = this.#toRows(values);
    await findIds(this.#table, distinct, signal);
    return rows.map((row) => row.id);
  }

  /** Each value's ID, or `COLLISION`. */
  async register(values: readonly string[], signal: AbortSignal): Promise<bigint[]> {
    const { rows, distinct, byHash } = this.#toRows(values);
    const done = this.#assign(distinct, [...this.#inFlight], signal);
    const batch = { byHash, settled: Promise.allSettled([done]) };
    this.#inFlight.add(batch);
    await done.finally(() => this.#inFlight.delete(batch));
    return rows.map((row) => row.id);
  }

  /**
   * Looks first, so that a known value writes nothing and draws no ID. Rows that an earlier batch of this
   * server is storing are left to it. Those, and rows lost in a race with another server, are looked up again.
   */
  async #assign(rows: Row[], earlier: Batch[], signal: AbortSignal): Promise<void> {
    for (
      let open = rows, again = false;
      open.length > 0;
      open = open.filter((row) => row.id === 0n), again = true
    ) {
      await findIds(this.#table, open, signal);
      const awaited = new Set<Promise<unknown>>();
      const missing = open.filter((row) => {
        if (row.id !== 0n) return false;
        const other = again ? undefined : earlier.find((batch) => batch.byHash.has(row.hash));
        if (other) awaited.add(other.settled);
        return !other;
      });
      if (missing.length > 0) await insertRows(this.#table, missing, again, signal);
      await Promise.all(awaited);
    }
  }

  /** Equal values share one row. */
  #toRows(values: readonly string[]): { rows: Row[]; distinct: Row[]; byHash: Map<string, Row> } {
    const byHash = new Map<string, Row>();
    const distinct: Row[] = [];
    const rows = values.map((value) => {
      const hash = this.#hash(value);
      const seen = byHash.get(hash);
      if (seen?.value === value) return seen;
      const row = { hash, value, id: 0n };
      byHash.set(hash, row);
      distinct.push(row);
      return row;
    });
    return { rows, distinct, byHash };
  }
}

import { compareKeys, leadsOf, type Row, type RowStore, toRows } from "../../postgres/rows/rows.js";
import type { Hasher } from "./hash.js";

/** Each round settles all that it finds or inserts, so only a trigger or a policy on the table could use these up. */
const MOST_ROUNDS = 50;

interface Batch {
  readonly sorted: readonly Row[];
  readonly leads: Int32Array;
  readonly settled: Promise<unknown>;
}

/** Finds and creates the IDs of canonical values in one register's table. */
export class IdStore {
  readonly #table: RowStore;
  readonly #hash: Hasher;
  readonly #inFlight = new Set<Batch>();

  readonly #counts: { valuesCreated: number };

  constructor(table: RowStore, hash: Hasher, counts: { valuesCreated: number }) {
    this.#counts = counts;
    this.#table = table;
    this.#hash = hash;
  }

  /** Each value's ID, 0, or `COLLISION`. */
  async lookup(values: readonly string[], signal: AbortSignal): Promise<bigint[]> {
    const { rows, sorted } = toRows(values, this.#hash);
    await this.#table.find(sorted, signal);
    return rows.map((row) => row.id);
  }

  /** Each value's ID, or a negative number of `rows.ts`. */
  async register(values: readonly string[], signal: AbortSignal): Promise<bigint[]> {
    const { rows, sorted } = toRows(values, this.#hash);
    const leads = leadsOf(sorted);
    const done = this.#assign(sorted, this.#overlap(sorted, leads), signal);
    const batch = { sorted, leads, settled: Promise.allSettled([done]) };
    this.#inFlight.add(batch);
    await done.finally(() => this.#inFlight.delete(batch));
    return rows.map((row) => row.id);
  }

  /**
   * Looks first, so that a known value writes nothing and draws no ID. Rows that an earlier batch of this
   * server is storing are left to it. Those, and rows lost in a race with another server, are looked up again.
   */
  async #assign(rows: Row[], taken: Map<Row, Promise<unknown>>, signal: AbortSignal): Promise<void> {
    for (let open = rows, round = 0; open.length > 0; round++) {
      if (round === MOST_ROUNDS) throw new Error("the table neither has these rows nor takes them");
      await this.#table.find(open, signal);
      const missing = open.filter((row) => row.id === 0n && (taken.size === 0 || !taken.has(row)));
      if (missing.length > 0) await this.#table.insert(missing, round > 0, signal);
      for (const row of missing) if (row.id > 0n) this.#counts.valuesCreated++;
      open = open.filter((row) => row.id === 0n);
      await Promise.all(new Set(open.map((row) => taken.get(row))));
      taken.clear();
    }
  }

  /** For each row that a batch in flight has too, the end of that batch. */
  #overlap(sorted: readonly Row[], leads: Int32Array): Map<Row, Promise<unknown>> {
    const taken = new Map<Row, Promise<unknown>>();
    for (const other of this.#inFlight) {
      for (let i = 0, j = 0; i < leads.length && j < other.leads.length; ) {
        const ahead = (leads[i] as number) - (other.leads[j] as number);
        if (ahead === 0 && compareKeys(sorted[i] as Row, other.sorted[j] as Row) === 0)
          taken.set(sorted[i] as Row, other.settled);
        if (ahead > 0) j++;
        else i++;
      }
    }
    return taken;
  }
}

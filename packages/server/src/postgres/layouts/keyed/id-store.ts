import type { Batch } from "@idem/core";
import { compareHashes, seekHash, sortByHash } from "./hash-order.js";

/** How a table with a row for each value gives IDs. `rows` are distinct, in order of hash, and have no IDs yet. */
export interface RowStore {
  /** Gives each row that is stored its ID. */
  find(rows: Batch, signal: AbortSignal): Promise<void>;
  /** Stores rows that were just found missing. A row that another writer stored meanwhile keeps ID 0. */
  insert(rows: Batch, insertion: Insertion, signal: AbortSignal): Promise<void>;
}

export interface Insertion {
  /** Where a row first stood in the caller's input. */
  readonly placeOf: (row: number) => number;
  /** Whether a race with another writer was lost already. */
  readonly contended: boolean;
}

/** Each round settles all that it finds or inserts, so only a trigger or a policy on the table could use these up. */
const MOST_ROUNDS = 50;

/** Rows that this server is storing, in order of hash. */
interface InFlight {
  readonly rows: Batch;
  readonly settled: Promise<unknown>;
}

/** Which of some rows are in batches in flight, and the ends of those batches. */
interface Overlap {
  readonly taken: Uint8Array;
  readonly settled: Set<Promise<unknown>>;
}

/** Finds and creates the IDs of canonical, hashed values in one register's table. */
export class IdStore {
  readonly #table: RowStore;
  readonly #counts: { valuesCreated: number };
  readonly #inFlight = new Set<InFlight>();

  constructor(table: RowStore, counts: { valuesCreated: number }) {
    this.#table = table;
    this.#counts = counts;
  }

  /** Gives each value its ID, 0, or `COLLISION`. */
  lookup(values: Batch, signal: AbortSignal): Promise<Batch> {
    return asRows(values, (rows) => this.#table.find(rows, signal));
  }

  /** Gives each value its ID, `COLLISION` or `TOO_LARGE`. */
  register(values: Batch, signal: AbortSignal): Promise<Batch> {
    return asRows(values, async (rows, places) => {
      const done = this.#assign(rows, places, this.#overlap(rows), signal);
      const inFlight = { rows, settled: Promise.allSettled([done]) };
      this.#inFlight.add(inFlight);
      await done.finally(() => this.#inFlight.delete(inFlight));
    });
  }

  /**
   * Looks first, so that a known value writes nothing and draws no ID. Rows that an earlier batch of this
   * server is storing are left to it. Those, and rows lost in a race with another server, are looked up again.
   */
  async #assign(
    rows: Batch,
    places: Uint32Array,
    { taken, settled }: Overlap,
    signal: AbortSignal,
  ): Promise<void> {
    const onRows = async (picked: Uint32Array, work: (part: Batch) => Promise<void>): Promise<void> => {
      const part = picked.length === rows.length ? rows : rows.pick(picked);
      await work(part);
      if (part !== rows) rows.takeIds(part, picked);
    };
    for (let open = rows.unanswered(), round = 0; open.length > 0; round++) {
      if (round === MOST_ROUNDS) throw new Error("the table neither has these rows nor takes them");
      await onRows(open, (part) => this.#table.find(part, signal));
      const missing =
        round === 0 && settled.size > 0 ? rows.unanswered().filter((row) => !taken[row]) : rows.unanswered();
      const insertion = {
        placeOf: (row: number) => places[missing[row] as number] as number,
        contended: round > 0,
      };
      if (missing.length > 0) await onRows(missing, (part) => this.#table.insert(part, insertion, signal));
      for (const row of missing) {
        if (!rows.hasId(row) || rows.idHigh(row) < 0) continue;
        rows.markCreated(row);
        this.#counts.valuesCreated++;
      }
      open = rows.unanswered();
      if (open.length > 0) await Promise.all(settled);
    }
  }

  #overlap(rows: Batch): Overlap {
    const overlap: Overlap = { taken: new Uint8Array(rows.length), settled: new Set() };
    for (const other of this.#inFlight) {
      // A few rows are sought among many, and many are merged.
      const few = rows.length * 16 < other.rows.length;
      for (let i = 0, j = 0; i < rows.length; i++) {
        if (few) j = seekHash(other.rows.hashes, rows.hashes, i);
        while (j < other.rows.length && compareHashes(other.rows.hashes, j, rows.hashes, i) < 0) j++;
        if (j === other.rows.length) break;
        if (compareHashes(other.rows.hashes, j, rows.hashes, i) !== 0) continue;
        overlap.taken[i] = 1;
        overlap.settled.add(other.settled);
      }
    }
    return overlap;
  }
}

/** Has `work` give IDs to the distinct values in order of hash, and passes them on to all values. */
async function asRows(
  values: Batch,
  work: (rows: Batch, places: Uint32Array) => Promise<void>,
): Promise<Batch> {
  const { places, ranks } = sortByHash(values);
  const rows = values.pick(places);
  await work(rows, places);
  values.takeIds(rows, places);
  for (let i = 0; i < values.length; i++) values.copyId(i, rows, ranks[i] as number);
  return values;
}

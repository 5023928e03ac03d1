import type { Batch } from "@idem/core";

/** How one register's table gives rows their IDs. `rows` are distinct, in order of hash, and have no IDs yet. */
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

/** A value on its way to an ID. */
export interface Row {
  /** The four words of the key, most significant first. V8 holds them in the object, with nothing to collect. */
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly value: string;
  /** Where the value first stood in its batch. */
  readonly place: number;
  /** 0 while it is not known. */
  id: bigint;
}

/** How one register's table gives rows their IDs. `rows` are distinct, and in order of hash. */
export interface RowStore {
  /** Gives each row that is stored its ID. */
  find(rows: readonly Row[], signal: AbortSignal): Promise<void>;
  /** Stores rows that were just found missing. A row that another writer stored meanwhile keeps ID 0. */
  insert(rows: readonly Row[], contended: boolean, signal: AbortSignal): Promise<void>;
}

const PLACES = 2 ** 23;

/** The first sixteen characters of `hash` are the key's bytes. */
export function toRow(hash: string, value: string, place: number, id: bigint): Row {
  return {
    a: wordOf(hash, 0),
    b: wordOf(hash, 4),
    c: wordOf(hash, 8),
    d: wordOf(hash, 12),
    value,
    place,
    id,
  };
}

function wordOf(hash: string, at: number): number {
  return (
    (hash.charCodeAt(at) << 24) |
    (hash.charCodeAt(at + 1) << 16) |
    (hash.charCodeAt(at + 2) << 8) |
    hash.charCodeAt(at + 3)
  );
}

export function hexOf({ a, b, c, d }: Row): string {
  return [a, b, c, d].map((word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}

/** Orders rows as PostgreSQL orders their keys. */
export function compareKeys(x: Row, y: Row): number {
  return (
    (x.a >>> 0) - (y.a >>> 0) ||
    (x.b >>> 0) - (y.b >>> 0) ||
    (x.c >>> 0) - (y.c >>> 0) ||
    (x.d >>> 0) - (y.d >>> 0)
  );
}

/** The first 30 bits of a key. */
export function leadOf(firstWord: number): number {
  return firstWord >>> 2;
}

/**
 * Makes a row for each value, equal values sharing one. `sorted` has the distinct rows in order of hash, in
 * which an index is read fastest and writers cannot deadlock. Sorting plain numbers, each a lead and a
 * place, costs a fraction of what a `Map` and a sort of strings do.
 */
export function toRows(
  values: readonly string[],
  hashOf: (value: string) => string,
): { rows: Row[]; sorted: Row[] } {
  const order = new Float64Array(values.length);
  const rows = values.map((value, place): Row => {
    const row = toRow(hashOf(value), value, place, 0n);
    order[place] = leadOf(row.a) * PLACES + place;
    return row;
  });

  const sorted: Row[] = [];
  for (const key of order.sort()) {
    const row = rows[key - Math.floor(key / PLACES) * PLACES] as Row;
    let at = sorted.length;
    // Rows with the same lead are rare, unless they are the same value.
    for (let i = at - 1; i >= 0 && leadOf((sorted[i] as Row).a) === leadOf(row.a) && at >= 0; i--) {
      const other = sorted[i] as Row;
      if (other.value === row.value) {
        rows[row.place] = other;
        at = -1;
      } else if (compareKeys(other, row) > 0) at = i;
    }
    if (at === sorted.length) sorted.push(row);
    else if (at >= 0) sorted.splice(at, 0, row);
  }
  return { rows, sorted };
}

/** The index of the first lead, of these ascending ones, that is not below `lead`. */
export function seek(leads: Int32Array, lead: number): number {
  let low = 0;
  for (let high = leads.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((leads[middle] as number) < lead) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function leadsOf(sorted: readonly Row[]): Int32Array {
  const leads = new Int32Array(sorted.length);
  for (let i = 0; i < leads.length; i++) leads[i] = leadOf((sorted[i] as Row).a);
  return leads;
}

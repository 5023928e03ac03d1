import type { Batch } from "@idem/core";
import type { RegisterRow } from "../catalog/catalog.js";
import { hexOf } from "../rows/hash-order.js";
import { asLiteral, type Bind } from "./bind.js";

/** A row that this server gave out, with its hash in hex. */
interface Row {
  readonly id: bigint;
  readonly hash: string;
}

/**
 * Each worker of Citus has a log of its own, and rows fall on them at random. With 16 workers, the chance that one
 * has none of this many rows is below one in ten million.
 */
const ROWS_OF_SHARDS = 256;

/**
 * What one server remembers of a register outside the database, so that it can tell when the database forgets.
 * A database that goes back in time loses the end of its log, and so the row that was stored last.
 */
export class Witness {
  /** The highest ID that this server has seen, or seen skipped to. It never goes down. */
  highestId = 0n;
  #identity = "";
  /** How many rows each of the two lists keeps. */
  #most = 1;
  #highest: Row[] = [];
  #latest: Row[] = [];

  /** Rows of another identity prove nothing: whoever changed it has dealt with their loss. */
  follow(identity: string, isSharded: boolean): void {
    this.#most = isSharded ? ROWS_OF_SHARDS : 1;
    if (identity === this.#identity) return;
    this.#identity = identity;
    this.#highest = [];
    this.#latest = [];
  }

  seeId(id: bigint): void {
    if (id > this.highestId) this.highestId = id;
  }

  /** Notes rows whose IDs are about to be given out. */
  seeRows(identity: string, rows: Batch, areNew: boolean): void {
    const top = highestOf(rows, this.#most);
    this.seeId(top[0]?.id ?? 0n);
    if (identity !== this.#identity) return;
    if (areNew) this.#latest = [...top, ...this.#latest].slice(0, this.#most);
    this.#highest = distinct([...top, ...this.#highest])
      .sort((a, b) => Number(b.id - a.id))
      .slice(0, this.#most);
  }

  /** An SQL condition: the table still has the rows that were noted. An adopted one has no hashes to go by. */
  isBorneOut(table: string, idColumn: string, hasHashes: boolean, bind: Bind = asLiteral): string {
    const rows = distinct([...this.#highest, ...this.#latest]);
    if (rows.length > 2) {
      return `(select count(*) from ${table} where hash = any('{${rows.map(({ hash }) => hash)}}')
        and id = any('{${rows.map(({ id }) => id)}}')) >= ${rows.length}`;
    }
    const conditions = rows.map((row) => {
      const sameValue = hasHashes ? `and hash = ${bind(row.hash, "uuid")}` : "";
      return `exists (select 1 from ${table} where ${idColumn} = ${bind(row.id, "bigint")} ${sameValue})`;
    });
    return conditions.join(" and ") || "true";
  }
}

function distinct(rows: Row[]): Row[] {
  return [...new Map(rows.map((row) => [row.id, row])).values()];
}

/** Up to `count` of the rows that have IDs, the highest first. */
function highestOf(rows: Batch, count: number): Row[] {
  const places: number[] = [];
  // From the end, since new IDs mostly ascend.
  for (let i = rows.length - 1; i >= 0; i--) {
    let rank = places.length;
    while (rank > 0 && rows.compareIds(i, rows, places[rank - 1] as number) > 0) rank--;
    if (rank === count) continue;
    places.splice(rank, 0, i);
    if (places.length > count) places.pop();
  }
  return places
    .map((place) => ({ id: rows.ids[place] as bigint, hash: hexOf(rows.hashes, place) }))
    .filter(({ id }) => id > 0n);
}

/** A witness for each lineage, so that it follows a register through a rename and a restore. */
export class Witnesses {
  readonly #byLineage = new Map<string, Witness>();

  highestIdOf(lineage: string): bigint {
    return this.#byLineage.get(lineage)?.highestId ?? 0n;
  }

  of({ lineage, identity, storage }: RegisterRow): Witness {
    const witness = this.#byLineage.get(lineage) ?? new Witness();
    this.#byLineage.set(lineage, witness);
    witness.follow(identity, storage === "distributed");
    return witness;
  }
}

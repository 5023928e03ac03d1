import type { Batch } from "@idem/core";
import { hexOf } from "../rows/hash-order.js";
import { asLiteral, type Bind } from "./bind.js";

/** A row that this server gave out, with its hash in hex. */
interface Row {
  readonly id: bigint;
  readonly hash: string;
}

/**
 * What one server remembers of a register outside the database, so that it can tell when the database forgets.
 * A database that goes back in time loses the end of its log, and so the row that was stored last.
 */
export class Witness {
  /** The highest ID that this server has seen, or seen skipped to. It never goes down. */
  highestId = 0n;
  #identity = "";
  #highest: Row | undefined;
  #latest: Row | undefined;

  /** Rows of another identity prove nothing: whoever changed it has dealt with their loss. */
  follow(identity: string): void {
    if (identity === this.#identity) return;
    this.#identity = identity;
    this.#highest = undefined;
    this.#latest = undefined;
  }

  seeId(id: bigint): void {
    if (id > this.highestId) this.highestId = id;
  }

  /** Notes rows whose IDs are about to be given out. */
  seeRows(identity: string, rows: Batch, areNew: boolean): void {
    let at = 0;
    for (let i = 1; i < rows.length; i++) if (rows.compareIds(i, rows, at) > 0) at = i;
    const id = rows.ids[at] ?? 0n;
    if (id <= 0n) return;
    this.seeId(id);
    if (identity !== this.#identity) return;
    const top = { id, hash: hexOf(rows.hashes, at) };
    if (areNew) this.#latest = top;
    if (id > (this.#highest?.id ?? 0n)) this.#highest = top;
  }

  /** An SQL condition: the table still has the rows that were noted. An adopted one has no hashes to go by. */
  isBorneOut(table: string, idColumn: string, hasHashes: boolean, bind: Bind = asLiteral): string {
    const rows = [this.#highest, this.#latest].filter((row) => row !== undefined);
    const conditions = rows.map((row) => {
      const sameValue = hasHashes ? `and hash = ${bind(row.hash, "uuid")}` : "";
      return `exists (select 1 from ${table} where ${idColumn} = ${bind(row.id, "bigint")} ${sameValue})`;
    });
    return [...new Set(conditions)].join(" and ") || "true";
  }
}

/** A witness for each lineage, so that it follows a register through a rename and a restore. */
export class Witnesses {
  readonly #byLineage = new Map<string, Witness>();

  of({ lineage, identity }: { lineage: string; identity: string }): Witness {
    const witness = this.#byLineage.get(lineage) ?? new Witness();
    this.#byLineage.set(lineage, witness);
    witness.follow(identity);
    return witness;
  }
}

import type { RegisterRow } from "../catalog/catalog.js";
import { asLiteral, type Bind } from "./bind.js";

/** Something that was stored: an ID, and what the layout tells it by from another entry under that ID. */
export interface Mark {
  readonly id: bigint;
  readonly proof: string;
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
  /** The highest ID that it has given out under the register's present identity, in any layout. */
  givenId = 0n;
  /** How many of the highest marks it keeps, and of the latest. */
  most = 1;
  #identity = "";
  #era = "";
  #highest: Mark[] = [];
  #latest: Mark[] = [];

  follow(register: RegisterRow): void {
    this.most = register.storage === "distributed" ? ROWS_OF_SHARDS : 1;
    if (register.identity !== this.#identity) this.givenId = 0n;
    this.#identity = register.identity;
    if (eraOf(register) === this.#era) return;
    this.#era = eraOf(register);
    this.#highest = [];
    this.#latest = [];
  }

  seeId(id: bigint): void {
    if (id > this.highestId) this.highestId = id;
  }

  /** Notes entries whose IDs are about to be given out. `marks` has the highest first. */
  see(register: RegisterRow, marks: readonly Mark[], areNew: boolean): void {
    const id = marks[0]?.id ?? 0n;
    this.seeId(id);
    if (register.identity === this.#identity && id > this.givenId) this.givenId = id;
    if (eraOf(register) !== this.#era) return;
    if (areNew) this.#latest = [...marks, ...this.#latest].slice(0, this.most);
    this.#highest = distinct([...marks, ...this.#highest])
      .sort((a, b) => Number(b.id - a.id))
      .slice(0, this.most);
  }

  /** Of the entries that were noted. */
  get ids(): bigint[] {
    return [...this.#highest, ...this.#latest].map(({ id }) => id);
  }

  /** For entries that were erased, and so are not missed. */
  forget(ids: ReadonlySet<bigint>): void {
    this.#highest = this.#highest.filter(({ id }) => !ids.has(id));
    this.#latest = this.#latest.filter(({ id }) => !ids.has(id));
  }

  /** An SQL condition: the table still has the entries that were noted. */
  isBorneOut(
    layout: { hasMarks(marks: readonly Mark[], bind: Bind): string },
    bind: Bind = asLiteral,
  ): string {
    const marks = distinct([...this.#highest, ...this.#latest]);
    return marks.length > 0 ? layout.hasMarks(marks, bind) : "true";
  }
}

/** Marks of another identity prove nothing: whoever changed it has dealt with their loss. Nor do those of another layout. */
function eraOf({ identity, hash_key }: RegisterRow): string {
  return `${identity}/${hash_key}`;
}

function distinct(marks: Mark[]): Mark[] {
  return [...new Map(marks.map((mark) => [mark.id, mark])).values()];
}

/** A witness for each lineage, so that it follows a register through a rename and a restore. */
export class Witnesses {
  readonly #byLineage = new Map<string, Witness>();

  highestIdOf(lineage: string): bigint {
    return this.#byLineage.get(lineage)?.highestId ?? 0n;
  }

  of(register: RegisterRow): Witness {
    const { lineage } = register;
    const witness = this.#byLineage.get(lineage) ?? new Witness();
    this.#byLineage.set(lineage, witness);
    witness.follow(register);
    return witness;
  }
}

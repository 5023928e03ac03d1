import { greatest } from "@idem/core";
import type { RegisterRow } from "../catalog/catalog.js";
import type { Bind } from "./bind.js";
import type { Mark, Witness } from "./witness.js";

/** What the guards of a statement need to know of a layout. */
export interface Shape {
  /** The table that holds the values: quoted, with its schema. */
  readonly table: string;
  /** An SQL expression for the highest ID that is stored. */
  readonly maxId: string;
  /** The column whose unique index keeps a value from getting two IDs. */
  readonly keyColumn: string;
  /** The relation that a writer has locked from drawing IDs until it commits. It is absent if IDs commit in order. */
  readonly lockedByWriters?: string;
  /** An SQL condition: the table still has all that a witness has noted. There is at least one mark. */
  hasMarks(marks: readonly Mark[], bind: Bind): string;
}

/** Where new IDs come from. */
export interface Counter {
  /** Quoted, with its schema. Null if there is none. */
  readonly sequence: string | null;
  /** An SQL expression for the last ID that was drawn. Null if there is none that this user may read. */
  readonly lastDrawn: string | null;
  /** It was dropped by hand. */
  readonly isCounterMissing: boolean;
  /** An ID that is known to have been committed, if the layout keeps one beside its table. */
  readonly committedId?: bigint;
}

/** A register as the database has it now. */
export interface Examined extends Counter {
  readonly register: RegisterRow;
  readonly layout: Shape;
  readonly witness: Witness;
  /** Of its table. */
  readonly oid: number;
  /** Where the table is, which the register's row may not know yet. Null on a standby. */
  readonly origin: string | null;
  /** The last ID drawn from the counter. */
  readonly lastId: bigint;
  /** The highest ID in the table. */
  readonly maxId: bigint;
  /** The highest ID that this server had seen before the counter was read. A later one may well be past `lastId`. */
  readonly seenId: bigint;
  /** Whether the table has the unique index that keeps a value from getting two IDs. */
  readonly keyed: boolean;
  /** Whether the table lacks a row that this server gave out. */
  readonly lostIds: boolean;
  readonly readOnly: boolean;
}

/** Whether the counter would give an ID that is known to be taken. */
export function isCounterBehind({ register, lastDrawn, lastId, maxId, seenId }: Examined): boolean {
  return lastDrawn !== null && lastId < greatest(maxId, BigInt(register.floor_id), seenId);
}

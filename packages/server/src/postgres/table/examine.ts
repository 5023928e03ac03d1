import { Code } from "@connectrpc/connect";
import { noSuchRegister, type RegisterKey, refusal, titleOf } from "@idem/api";
import pg from "pg";
import { lastIdOf, type RegisterRow, readRegisters, sequenceOf, tableOf } from "../catalog/catalog.js";
import { hasIndex } from "../catalog/indexes.js";
import { originOf } from "../catalog/origin.js";
import { type Connection, READ_ONLY } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { notWhole } from "../errors/classify.js";
import type { Witness, Witnesses } from "./witness.js";

/** A register as the database has it now. */
export interface Examined {
  readonly register: RegisterRow;
  readonly witness: Witness;
  /** Of its table. */
  readonly oid: number;
  /** Where the table is, which the register's row may not know yet. Null on a standby. */
  readonly origin: string | null;
  /** Quoted, with its schema. Null if it was dropped, or if an adopted table gets its IDs another way. */
  readonly sequence: string | null;
  /** An SQL expression for the last ID drawn from the sequence. Null also if this user may not read that. */
  readonly lastDrawn: string | null;
  /** The last ID drawn from the sequence. */
  readonly lastId: bigint;
  /** The highest ID in the table. */
  readonly maxId: bigint;
  /** The highest ID that this server had seen before the sequence was read. A later one may well be past `lastId`. */
  readonly seenId: bigint;
  /** Whether the table has the unique index that keeps a value from getting two IDs. */
  readonly keyed: boolean;
  /** Whether the table lacks a row that this server gave out. */
  readonly lostIds: boolean;
  readonly readOnly: boolean;
}

/** The sequence behind a column's default, or its identity. */
const SEQUENCE_OF_COLUMN = `coalesce(pg_get_serial_sequence($1, $2), (
  select format('%s.%I', relnamespace::regnamespace, relname) from pg_attrdef d
    join pg_attribute on (attrelid, attnum) = (adrelid, adnum)
    join pg_depend on (classid, objid) = ('pg_attrdef'::regclass, d.oid)
    join pg_class s on s.oid = refobjid and relkind = 'S'
  where adrelid = to_regclass($1) and attname = $2 limit 1))`;

/** Reads what decides whether a register can be trusted, and changes nothing in it. */
export async function examine(
  database: Database,
  connection: Connection,
  key: RegisterKey,
  witnesses: Witnesses,
): Promise<Examined> {
  const [register] = await readRegisters(database, connection, key);
  if (!register) {
    // A restore makes the list empty, fills it, and builds its key last.
    const keyed = "select from pg_index where indrelid = $1::regclass and indisprimary";
    const isWhole = (await connection.query(keyed, [database.qualify("registers")])).length > 0;
    throw isWhole ? noSuchRegister(key.kind, key.name) : notWhole("the list of registers");
  }
  if (!register.identity)
    throw refusal(Code.FailedPrecondition, `${titleOf(key)} is unlogged, and a standby has none of it`);
  const { adopted } = register;
  const table = tableOf(database, register);
  const [found] = await connection.query<Pick<Examined, "oid" | "sequence">>(
    `select to_regclass($1)::oid as oid,
      ${adopted ? SEQUENCE_OF_COLUMN : "case when to_regclass($2) is not null then $2 end"} as sequence
    where to_regclass($1) is not null`,
    [table, adopted?.id ?? sequenceOf(database, register)],
  );
  if (!found) {
    throw refusal(
      Code.FailedPrecondition,
      `the table of ${titleOf(key)} is missing from the database; put it back with \`idem restore FILE --register ${key.name}\` or from a dump, or run \`idem registers drop ${key.name} --kind ${key.kind}\``,
    );
  }

  const lastDrawn =
    found.sequence && (adopted ? await readableLastId(connection, found.sequence) : lastIdOf(found.sequence));
  const witness = witnesses.of(register);
  const seenId = witness.highestId;
  const id = pg.escapeIdentifier(adopted?.id ?? "id");
  type State = Omit<Examined, "lastId" | "maxId"> & Record<"lastId" | "maxId" | "startTime", string | null>;
  // The table is named before the sequence, since a drop locks them in that order.
  const [state] = await connection.query<State>(
    `select ${originOf(database, table)} as origin, ${database.functions?.startTime ?? "null"} as "startTime",
      ${READ_ONLY} as "readOnly",
      (select max(${id})::bigint from ${table}) as "maxId",
      ${lastDrawn} as "lastId",
      ${hasIndex(table, keyColumnOf(register), true)} as keyed,
      not (${witness.isBorneOut(table, id, !adopted)}) as "lostIds"`,
  );
  const { lastId, maxId, startTime, ...rest } = state as State;
  if (startTime) database.restarts.see(BigInt(startTime));
  return {
    ...rest,
    ...found,
    lastDrawn,
    register,
    witness,
    seenId,
    lastId: BigInt(lastId ?? 0),
    maxId: BigInt(maxId ?? 0),
  };
}

/** Inserting into an adopted table needs only USAGE on its sequence, and no right at all on an identity column's. */
async function readableLastId(connection: Connection, sequence: string): Promise<string | null> {
  const [may] = await connection.query<{ select: boolean; use: boolean }>(
    "select has_sequence_privilege($1, 'select') as select, has_sequence_privilege($1, 'usage') as use",
    [sequence],
  );
  if (may?.select) return lastIdOf(sequence);
  return may?.use ? `coalesce(pg_sequence_last_value(${pg.escapeLiteral(sequence)}), 0)` : null;
}

/** The column whose unique index gives a value one row. */
export function keyColumnOf({ adopted }: RegisterRow): string {
  return adopted ? (adopted.md5 ?? adopted.value) : "hash";
}

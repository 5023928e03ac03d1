// An adopted table numbers its rows by a sequence that is not Idem's to move.

import type { ConnectError } from "@connectrpc/connect";
import { Code } from "@connectrpc/connect";
import { refusal, titleOf } from "@idem/api";
import { greatest } from "@idem/core";
import pg from "pg";
import { lastIdOf } from "../../catalog/relations.js";
import type { Connection } from "../../database/connection.js";
import type { Counter, Examined } from "../../table/examined.js";
import { isCounterBehind } from "../../table/examined.js";

/** The sequence behind a column's default, or its identity. */
const SEQUENCE_OF_COLUMN = `coalesce(pg_get_serial_sequence($1, $2), (
  select format('%s.%I', relnamespace::regnamespace, relname) from pg_attrdef d
    join pg_attribute on (attrelid, attnum) = (adrelid, adnum)
    join pg_depend on (classid, objid) = ('pg_attrdef'::regclass, d.oid)
    join pg_class s on s.oid = refobjid and relkind = 'S'
  where adrelid = to_regclass($1) and attname = $2 limit 1))`;

export async function findSequence(
  connection: Connection,
  table: string,
  idColumn: string,
): Promise<Counter> {
  const [found] = await connection.query<{ sequence: string | null }>(
    `select ${SEQUENCE_OF_COLUMN} as sequence where to_regclass($1) is not null`,
    [table, idColumn],
  );
  const sequence = found?.sequence ?? null;
  return {
    sequence,
    lastDrawn: sequence && (await readableLastId(connection, sequence)),
    isCounterMissing: false,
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

/** What the table's owner must do before it can take new values, if anything. */
export function obstacleOfSequence(examined: Examined, distance: bigint): ConnectError | undefined {
  const { register, sequence, lastId, maxId, witness } = examined;
  const title = titleOf(register);
  const floor = BigInt(register.floor_id);
  if (sequence && !examined.lastDrawn && floor > 0n) {
    return refusal(
      Code.FailedPrecondition,
      `${title} may have gone back in time, and takes no new values until Idem can read its sequence; GRANT SELECT ON SEQUENCE ${sequence} to Idem's user`,
    );
  }
  if (!isCounterBehind(examined)) return undefined;
  const cause = lastId < floor ? register.skips.at(-1)?.cause : "its sequence is behind its IDs";
  const target =
    lastId < floor
      ? greatest(floor, maxId, witness.highestId)
      : greatest(maxId, witness.highestId) + distance;
  const widen =
    target >= 2n ** 31n ? "make its ID column and its sequence bigint, if they are not, and " : "";
  return refusal(
    Code.FailedPrecondition,
    `${title} takes no new values, since they might get IDs that were given out before: ${cause}. An adopted table is not Idem's to change, so its owner must ${widen}run: select setval(${pg.escapeLiteral(sequence ?? "")}, ${target})`,
  );
}

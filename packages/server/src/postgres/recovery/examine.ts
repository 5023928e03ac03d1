import { Code } from "@connectrpc/connect";
import { noSuchRegister, type RegisterKey, refusal, titleOf } from "@idem/api";
import { greatest } from "@idem/core";
import { readRegisters } from "../catalog/catalog.js";
import { erasedAmong, erasuresOf } from "../catalog/erasures.js";
import { originOf } from "../catalog/origin.js";
import { hasIndex } from "../catalog/relations.js";
import { type Connection, READ_ONLY } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { notWhole } from "../errors/classify.js";
import { layoutOf } from "../layouts/layout-of.js";
import type { Examined } from "../table/examined.js";
import type { Found } from "../table/layout.js";
import type { Witnesses } from "../table/witness.js";

/** Reads what decides whether a register can be trusted, and changes nothing in it. */
export async function examine(
  database: Database,
  connection: Connection,
  key: RegisterKey,
  witnesses: Witnesses,
): Promise<Found> {
  const [register] = await readRegisters(database, connection, key);
  if (!register) {
    // A restore makes the list empty, fills it, and builds its key last.
    const keyed = "select from pg_index where indrelid = $1::regclass and indisprimary";
    const isWhole = (await connection.query(keyed, [database.qualify("registers")])).length > 0;
    throw isWhole ? noSuchRegister(key.kind, key.name) : notWhole("the list of registers");
  }
  if (!register.identity)
    throw refusal(Code.FailedPrecondition, `${titleOf(key)} is unlogged, and a standby has none of it`);
  const layout = layoutOf(database, register);
  const { table } = layout;
  const [found] = await connection.query<{ oid: number }>(
    "select to_regclass($1)::oid as oid where to_regclass($1) is not null",
    [table],
  );
  if (!found) {
    throw refusal(
      Code.FailedPrecondition,
      `the table of ${titleOf(key)} is missing from the database; put it back with \`idem restore FILE --register ${key.name}\` or from a dump, or run \`idem registers drop ${key.name} --kind ${key.kind}\``,
    );
  }

  const counter = await layout.findCounter(connection);
  const witness = witnesses.of(register);
  const { committedId = 0n } = counter;
  witness.seeId(committedId);
  witness.forget(await erasedAmong(database, connection, register, witness.ids));
  const { highestId: seenId, givenId } = witness;
  type State = Omit<Examined, "lastId" | "maxId"> &
    Record<"lastId" | "maxId" | "erasedId" | "startTime", string | null>;
  // The table is named before the sequence, since a drop locks them in that order.
  const [state] = await connection.query<State>(
    `select ${originOf(database, table)} as origin, ${database.functions?.startTime ?? "null"} as "startTime",
      ${READ_ONLY} as "readOnly",
      ${layout.maxId} as "maxId",
      ${counter.lastDrawn} as "lastId",
      ${register.erased > 0 ? `(select max(id) from ${erasuresOf(database, register)})` : "null"} as "erasedId",
      ${hasIndex(table, layout.keyColumn, true)} as keyed,
      not (${witness.isBorneOut(layout)}) as "lostIds"`,
  );
  const { lastId, maxId, erasedId, startTime, ...rest } = state as State;
  if (startTime) database.restarts.see(BigInt(startTime));
  return {
    ...rest,
    ...found,
    ...counter,
    layout,
    register,
    witness,
    seenId,
    lostIds:
      rest.lostIds ||
      givenId > greatest(BigInt(maxId ?? 0), BigInt(erasedId ?? 0)) ||
      committedId > greatest(BigInt(maxId ?? 0), BigInt(register.floor_id)),
    lastId: BigInt(lastId ?? 0),
    maxId: BigInt(maxId ?? 0),
  };
}

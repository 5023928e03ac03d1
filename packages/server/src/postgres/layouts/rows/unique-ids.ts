import { titleOf } from "@idem/api";
import pg from "pg";
import type { Log } from "../../../log/log.js";
import { partOf, type RegisterRow, readRegisters } from "../../catalog/catalog.js";
import type { Connection } from "../../database/connection.js";
import type { Database } from "../../database/database.js";
import { isKeyTaken } from "../../errors/classify.js";
import { explainDatabaseError } from "../../errors/explain.js";
import { readIndexes } from "./indexes.js";
import { tableOf } from "./sequence.js";

/**
 * Gives each register whose index on IDs is not unique one that is, while calls go on. It takes two connections
 * for as long as that lasts, and changes their settings, so `database` must be a pool of its own.
 */
export async function makeIdsUnique(database: Database, log: Log, signal: AbortSignal): Promise<void> {
  const registers = await database.use(
    async (connection) => ((await connection.isReadOnly()) ? [] : readRegisters(database, connection)),
    signal,
  );
  for (const register of registers.filter(
    ({ layout, storage }) => layout === "rows" && (storage === "logged" || storage === "unlogged"),
  )) {
    const title = titleOf(register);
    try {
      if (await upgrade(database, register, signal)) log.info(`${title} now has a unique index on its IDs`);
    } catch (error) {
      signal.throwIfAborted();
      const cause = explainDatabaseError(error)?.rawMessage ?? (error as Error).message;
      if (isKeyTaken(error)) log.error(`${title} has an ID with two values; \`idem check\` lists them`);
      else log.warn({ cause }, `${title} has no unique index on its IDs yet; \`idem migrate\` tries again`);
    }
  }
}

/** Gives whether it built the index. */
async function upgrade(database: Database, register: RegisterRow, signal: AbortSignal): Promise<boolean> {
  const table = tableOf(database, register);
  const [old, fresh] = [partOf(register, "id"), partOf(register, "new")];
  const build = async (connection: Connection): Promise<boolean> => {
    await connection.liftTimeouts();
    const { key, uniqueId } = await readIndexes(connection, table);
    // Without its key, the table may be in the middle of a restore.
    if (!key) return false;
    if (!uniqueId) {
      const dropFresh = `drop index concurrently if exists ${database.qualify(fresh)}`;
      await connection.query(dropFresh);
      await connection
        .query(`create unique index concurrently ${pg.escapeIdentifier(fresh)} on ${table} (id)`)
        .catch(async (error) => {
          if (isKeyTaken(error)) await connection.query(dropFresh);
          throw error;
        });
    }
    await connection.query(`drop index concurrently if exists ${database.qualify(old)}`);
    await connection.query(`alter index ${database.qualify(fresh)} rename to ${pg.escapeIdentifier(old)}`);
    return true;
  };
  // A server may have stopped between the steps.
  const isDue = async (connection: Connection): Promise<boolean> =>
    !(await readIndexes(connection, table)).uniqueId ||
    (await connection.query("select where to_regclass($1) is not null", [database.qualify(fresh)])).length >
      0;

  // A concurrent build cannot run in a transaction, and a lock outside of one does not work through a pooler.
  // So another connection holds the lock. It never waits for it, since the build would wait for that statement.
  const whileLocked = async (holder: Connection): Promise<boolean> => {
    if (!(await isDue(holder))) return false;
    const lock = `select where pg_try_advisory_xact_lock(hashtextextended(${pg.escapeLiteral(`${table}/id`)}, 0))`;
    if ((await holder.query(lock)).length === 0 || !(await isDue(holder))) return false;
    await holder.query("set local idle_in_transaction_session_timeout = 0");
    return database.patient.use(build, signal);
  };
  return database.patient.use((holder) => holder.transaction(() => whileLocked(holder)), signal);
}

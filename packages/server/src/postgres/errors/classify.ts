import { Code, ConnectError } from "@connectrpc/connect";
import pg from "pg";

/** No connection could be had, or the one in use broke. */
export class ConnectionFailure extends Error {
  constructor(cause: unknown) {
    // A host with several addresses fails with an AggregateError, whose own message is empty.
    super(((cause instanceof AggregateError ? cause.errors[0] : cause) as Error).message, { cause });
  }
}

/** The server is there, but TLS or the login cannot be agreed with it. Waiting will not change that. */
export class HandshakeFailure extends ConnectionFailure {}

/** Every connection stayed busy for the whole of the acquire timeout. */
export class PoolExhausted extends Error {}

/** A query took, or waited for its turn, longer than it may. */
export class QueryTimeout extends Error {
  override readonly message = "the database did not answer in time (--query-timeout)";
}

/** A register is not as it was when it was opened, and needs a review. */
export class RegisterChanged extends Error {
  override readonly message = "the register was changed during the call; try again";
}

/** A commit took effect, but a synchronous standby or a worker of Citus has not confirmed it. */
export class NotReplicated extends Error {}

/** PostgreSQL's code for the error, or "". The codes are in appendix A of its manual. */
export function sqlState(error: unknown): string {
  return error instanceof pg.DatabaseError ? (error.code ?? "") : "";
}

/** Citus passes some of a worker's errors on as internal ones. It drops their code, so only the words are left. */
export function isKeyTaken(error: unknown): boolean {
  return (
    sqlState(error) === "23505" ||
    (sqlState(error) === "XX000" && (error as Error).message.startsWith("duplicate key value"))
  );
}

/** Citus has no code of its own for a connection to a worker that breaks during a statement. Its source file tells. */
export function isWorkerLost(error: unknown): boolean {
  if (!["XX000", "58030"].includes(sqlState(error)) || isKeyTaken(error)) return false;
  const { file = "" } = error as pg.DatabaseError;
  return ["remote_commands.c", "remote_transaction.c", "multi_copy.c"].includes(file);
}

/** A table, a column or the schema is not there. */
export function isMissingTable(error: unknown): boolean {
  // A prepared statement whose parameter is a list of the table's rows. That has no code of its own.
  if (sqlState(error) === "XX000") return (error as pg.DatabaseError).routine === "getTypeBinaryInputInfo";
  return ["42P01", "42703", "3F000"].includes(sqlState(error));
}

/** An `on conflict` names a key that the table lacks. A restore builds the keys last. */
export function isMissingKey(error: unknown): boolean {
  return sqlState(error) === "42P10";
}

export function isLockTimeout(error: unknown): boolean {
  return sqlState(error) === "55P03";
}

export function isNotGranted(error: unknown): boolean {
  return sqlState(error) === "42501";
}

/** The statement itself is refused: no want of resources, conflict or cancellation (53, 55P03, 57) is the cause. */
export function isRefusedFunction(error: unknown): boolean {
  return sqlState(error) !== "" && !isTransient(error) && !/^(53|55P03|57)/.test(sqlState(error));
}

/** The database is in the middle of a restore, or was left so. */
export function notWhole(what: string): ConnectError {
  return new ConnectError(
    `${what} lacks its key in the database, as during a restore; if none is running, run \`idem check\``,
    Code.Unavailable,
  );
}

/**
 * Whether the same work may succeed on another try: a lost connection (08), a serialization failure or
 * deadlock (40001, 40P01), too many connections (53300), a server that is starting or stopping (57P),
 * a former primary that is now read-only (25006), or a transaction that stalled (25P03).
 */
export function isTransient(error: unknown): boolean {
  // A standby that is yet to be promoted cannot read an unlogged table, and has no code of its own for that.
  if (sqlState(error) === "0A000" && (error as pg.DatabaseError).routine === "get_relation_info") return true;
  return (
    error instanceof ConnectionFailure ||
    isWorkerLost(error) ||
    /^(08|40001|40P01|53300|57P0[1235]|25006|25P03)/.test(sqlState(error))
  );
}

import { Code, ConnectError } from "@connectrpc/connect";
import pg from "pg";

/** No connection could be had, or the one in use broke. */
export class ConnectionFailure extends Error {
  constructor(cause: unknown) {
    // A host with several addresses fails with an AggregateError, whose own message is empty.
    super(((cause instanceof AggregateError ? cause.errors[0] : cause) as Error).message, { cause });
  }
}

/** Every connection stayed busy for the whole of the acquire timeout. */
export class PoolExhausted extends Error {}

/** A query took, or waited for its turn, longer than it may. */
export class QueryTimeout extends Error {
  override readonly message = "the database did not answer in time (--query-timeout)";
}

/** PostgreSQL's code for the error, or "". The codes are in appendix A of its manual. */
export function sqlState(error: unknown): string {
  return error instanceof pg.DatabaseError ? (error.code ?? "") : "";
}

/** Citus passes some of a worker's errors on as internal ones, with only their message. */
export function isKeyTaken(error: unknown): boolean {
  return (
    sqlState(error) === "23505" ||
    (sqlState(error) === "XX000" && (error as Error).message.startsWith("duplicate key value"))
  );
}

export function isMissingTable(error: unknown): boolean {
  return ["42P01", "3F000"].includes(sqlState(error));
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
    /^(08|40001|40P01|53300|57P0[1235]|25006|25P03)/.test(sqlState(error))
  );
}

/** What a caller is told of a database error that has a cause outside Idem. It holds no SQL and no address. */
export function explainDatabaseError(error: unknown): ConnectError | undefined {
  if (error instanceof PoolExhausted) {
    return new ConnectError(
      "every database connection stayed busy (--pool-size, --pool-acquire-timeout)",
      Code.Unavailable,
    );
  }
  if (error instanceof QueryTimeout) return new ConnectError(error.message, Code.Unavailable);
  if (sqlState(error) === "53100")
    return new ConnectError(
      "the database's disk is full; known values are still answered",
      Code.ResourceExhausted,
    );
  if (sqlState(error) === "2200H")
    return new ConnectError("the register's sequence has run out of IDs", Code.ResourceExhausted);
  if (isTransient(error) || /^(28|3D)/.test(sqlState(error)))
    return new ConnectError("the database is unavailable", Code.Unavailable);
  if (isMissingTable(error)) {
    return new ConnectError(
      "Idem's tables are missing from the database; run `idem migrate`",
      Code.FailedPrecondition,
    );
  }
  return undefined;
}

import { Code, ConnectError } from "@connectrpc/connect";
import pg from "pg";
import {
  isMissingKey,
  isMissingTable,
  isNotGranted,
  isTransient,
  NotReplicated,
  notWhole,
  PoolExhausted,
  QueryTimeout,
  RegisterChanged,
  sqlState,
} from "./classify.js";

/** By PostgreSQL's code, the errors whose cause is outside Idem and always the same. */
const explanations: Record<string, [Code, string]> = {
  "53100": [Code.ResourceExhausted, "the database's disk is full; known values are still answered"],
  "53200": [
    Code.ResourceExhausted,
    "the database is out of memory, or of room for locks; take fewer registers at a time with --register, or raise its max_locks_per_transaction",
  ],
  "2200H": [Code.ResourceExhausted, "the register's sequence has run out of IDs"],
  "57014": [Code.Unavailable, "the database cancelled the query; see its statement_timeout"],
  "55P03": [Code.Unavailable, "the database gave up waiting for a lock; see its lock_timeout"],
  "25006": [Code.Unavailable, "the database is read-only or a standby; known values are still answered"],
  "42809": [
    Code.FailedPrecondition,
    "a register's table is not of the layout that Idem has noted, as after a dump was restored over another layout; drop Idem's schema, and restore the dump again",
  ],
  "2BP01": [
    Code.FailedPrecondition,
    "a view or a foreign key of yours depends on the register's table; drop that first",
  ],
};

/** What a caller is told of a database error that has a cause outside Idem. It holds no value and no address. */
export function explainDatabaseError(error: unknown): ConnectError | undefined {
  const known = explanations[sqlState(error)];
  if (known) return new ConnectError(known[1], known[0]);
  if (error instanceof PoolExhausted) {
    return new ConnectError(
      "every database connection stayed busy (--pool-size, --pool-acquire-timeout)",
      Code.Unavailable,
    );
  }
  if (error instanceof QueryTimeout || error instanceof NotReplicated || error instanceof RegisterChanged)
    return new ConnectError(error.message, Code.Unavailable);
  if (isTransient(error) || /^(28|3D)/.test(sqlState(error)))
    return new ConnectError("the database is unavailable", Code.Unavailable);
  if (isNotGranted(error)) return new ConnectError(nameGrant(error as Error), Code.FailedPrecondition);
  if (isMissingKey(error)) return notWhole("a table of Idem's");
  if (isMissingTable(error)) {
    return new ConnectError(
      "Idem's tables are missing from the database, or are those of an older version; unless a restore is running, run `idem migrate`",
      Code.FailedPrecondition,
    );
  }
  return undefined;
}

/** PostgreSQL names the object only in its message. In another language than English, the advice is general. */
function nameGrant({ message }: Error): string {
  const [, type, name = ""] = /^permission denied for (\w+) (.+)$/.exec(message) ?? [];
  const isRegister = /^(uri|json)_/.test(name);
  const privileges: Record<string, string> = {
    database: "CREATE",
    schema: "USAGE (and CREATE, to migrate or to make a register)",
    sequence: "SELECT, UPDATE",
    function: "EXECUTE",
    table: isRegister ? "SELECT, INSERT" : "SELECT, INSERT, UPDATE, DELETE",
  };
  const remedy =
    type && privileges[type]
      ? `GRANT ${privileges[type]} ON ${type.toUpperCase()} ${pg.escapeIdentifier(name)} to Idem's user`
      : "do this through a server whose user owns Idem's tables";
  return `the database says: ${message}; ${remedy}`;
}

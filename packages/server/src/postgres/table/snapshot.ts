import type { CheckStep } from "@idem/service";
import type { Connection } from "../database/connection.js";
import type { Database } from "../database/database.js";
import { isMissingTable, RegisterChanged } from "../errors/classify.js";
import type { RegisterTable } from "./register-table.js";

/** Reads tables as they are at one moment. It holds a connection until it ends or `signal` aborts. */
export async function* inSnapshot<Item>(
  database: Database,
  tables: readonly string[],
  read: (connection: Connection) => AsyncIterable<Item>,
  signal: AbortSignal,
  timeoutMs?: number,
): AsyncGenerator<Item, void> {
  const connection = await database.acquire(signal, timeoutMs);
  try {
    await connection.begin("isolation level repeatable read read only");
    await connection.query("set local idle_in_transaction_session_timeout = 0");
    // Before the snapshot is taken, since a table that is rewritten after that would look empty in it.
    for (const name of tables) {
      await connection.query(`lock table ${name} in access share mode`).catch((error) => {
        throw isMissingTable(error) ? new RegisterChanged() : error;
      });
    }
    yield* read(connection);
    await connection.end("commit");
  } finally {
    connection.release();
  }
}

/** {@link inSnapshot} for a check, which reads one whole table and may take any time. */
export function checkInSnapshot(
  { database, name }: RegisterTable,
  check: (connection: Connection) => AsyncIterable<CheckStep>,
  signal: AbortSignal,
): AsyncIterable<CheckStep> {
  async function* read(connection: Connection): AsyncGenerator<CheckStep, void> {
    await connection.query("set local statement_timeout = 0; set local enable_seqscan = on");
    yield* check(connection);
  }
  return inSnapshot(database, [name], read, signal, 0);
}

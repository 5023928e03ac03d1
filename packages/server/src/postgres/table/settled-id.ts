import { Code, ConnectError } from "@connectrpc/connect";
import { refusal, titleOf } from "@idem/api";
import { sleep } from "@idem/core";
import type { RegisterTable } from "./register-table.js";

const LONGEST_PAUSE_MS = 50;

/**
 * The highest ID that is stored, once no lower one can still be committed. A lower one was drawn before it, by a
 * transaction that keeps a lock until its rows can be seen, also on the workers of Citus. So this waits for those that
 * have that lock now. It holds up no writer, and holds no connection meanwhile.
 */
export async function readSettledId(
  table: RegisterTable,
  patienceMs: number,
  signal: AbortSignal,
): Promise<bigint> {
  const { database, lockedByWriters } = table;
  const query = `select ${table.isSame} as sound, ${table.maxId} as max`;
  const { max } = await database.use(
    (connection) => table.select<{ max: string | null }>(connection, query),
    signal,
  );
  if (max === null || !lockedByWriters) return BigInt(max ?? 0);

  // A copy, which has the stronger lock, brings IDs of its own, and may take hours.
  const writers = `select virtualtransaction as name, min(pid) as pid from pg_locks
    where granted and relation = to_regclass($1) and database = (select oid from pg_database where datname = current_database())
      and ($2::text[] is null or virtualtransaction = any($2))
    group by 1 having bool_or(mode = 'RowExclusiveLock') and not bool_or(mode = 'ShareRowExclusiveLock')`;
  const end = performance.now() + patienceMs;
  let awaited: string[] | null = null;
  for (let pauseMs = 2; ; pauseMs = Math.min(LONGEST_PAUSE_MS, pauseMs * 2)) {
    const parameters: unknown[] = [lockedByWriters, awaited];
    const left = await database.use(
      (connection) => connection.query<{ name: string; pid: number }>(writers, parameters),
      signal,
    );
    if (!left[0]) return BigInt(max);
    if (performance.now() > end)
      throw new ConnectError(
        `PostgreSQL's process ${left[0].pid} has been writing to ${titleOf(table.register)}, or has locked its sequence, for over ${patienceMs} ms, and an export could miss its IDs; try again later`,
        Code.Unavailable,
      );
    awaited = left.map(({ name }) => name);
    await sleep(pauseMs, signal);
  }
}

/** With a cache on the sequence, each connection draws IDs ahead, and may commit them at any later time. */
export async function refuseDrawingAhead(
  { database, register, sequence, lockedByWriters }: RegisterTable,
  signal: AbortSignal,
): Promise<void> {
  if (!sequence || !lockedByWriters) return;
  const query = "select from pg_sequence where seqrelid = to_regclass($1) and seqcache > 1";
  if ((await database.use((connection) => connection.query(query, [sequence]), signal)).length === 0) return;
  throw refusal(
    Code.FailedPrecondition,
    `a follower of ${titleOf(register)} would miss entries, since its IDs are drawn ahead; run \`alter sequence ${sequence} cache 1\``,
  );
}

import { withRetries } from "@idem/core";
import type { Log } from "../log/log.js";
import { type DatabaseSettings, SetupError } from "../settings/settings.js";
import type { QueryObserver } from "./database/connection.js";
import { Database } from "./database/database.js";
import { EmbeddedPostgres } from "./embedded/embedded-postgres.js";
import { HandshakeFailure, isNotGranted, isTransient } from "./errors/classify.js";
import { explainDatabaseError } from "./errors/explain.js";
import { makeIdsUnique } from "./layouts/rows/unique-ids.js";
import { migrate } from "./upgrade/migrate.js";

/** A server that starts this soon after PostgreSQL acts as if it had seen the restart. */
const RECENT_START_MS = 5000;

export interface OpenDatabase {
  readonly database: Database;
  /** Does the part of an upgrade that needs no stop, and may take minutes. `close` ends it. */
  finishUpgrade(): Promise<void>;
  /** Closes the pool, and stops the embedded PostgreSQL if there is one. */
  close(): Promise<void>;
}

/** Connects to the database of the settings, or starts the embedded one, and migrates it. */
export async function openDatabase(
  settings: DatabaseSettings & { readonly awaitRestore?: boolean },
  log: Log,
  observe?: QueryObserver,
): Promise<OpenDatabase> {
  const embedded = settings.databaseUrl ? undefined : await EmbeddedPostgres.start(settings.dataDir, log);
  if (embedded) log.info({ url: embedded.url }, "started the embedded PostgreSQL");
  const url = embedded?.url ?? settings.databaseUrl ?? "";
  const database = new Database(url, settings, log, observe);
  const closed = new AbortController();
  const finishUpgrade = async (): Promise<void> => {
    const own = new Database(url, { ...settings, poolSize: 2 }, log.child({}, { level: "silent" }));
    await makeIdsUnique(own, log, closed.signal).finally(() => own.close());
  };
  const close = async (): Promise<void> => {
    closed.abort();
    await database.close();
    await embedded?.stop();
  };
  try {
    const policy = {
      retries: settings.connectRetries,
      delayMs: settings.connectDelay,
      maxDelayMs: settings.connectMaxDelay,
    };
    let hasWaited = false;
    const mayComeUp = (error: unknown): boolean => {
      const { message } = error as Error;
      const waits = isTransient(error) && !(error instanceof HandshakeFailure);
      if (waits) log.warn({ database: database.address, cause: message }, "waiting for the database");
      hasWaited ||= waits;
      return waits;
    };
    (await withRetries(policy, mayComeUp, () => database.acquire())).release();
    const { isNew } = await migrate(database, settings.awaitRestore ?? false, log);
    const start = await readStart(database);
    if (start && (embedded || isNew || !(hasWaited || start.isRecent))) database.restarts.trust(start.time);
  } catch (error) {
    await close();
    if (error instanceof SetupError) throw error;
    const cause = isNotGranted(error) ? explainDatabaseError(error)?.rawMessage : (error as Error).message;
    throw new SetupError(`cannot use the database at ${database.address}: ${cause}`);
  }
  return { database, finishUpgrade, close };
}

/** When PostgreSQL was started, if it tells. */
async function readStart(database: Database): Promise<{ time: bigint; isRecent: boolean } | undefined> {
  const startTime = database.functions?.startTime;
  const [row] = await database.use((connection) =>
    connection.query<{ time: string | null; isRecent: boolean }>(
      `select ${startTime ?? null} as time,
        extract(epoch from clock_timestamp()) * 1000 - ${startTime ?? 0} < ${RECENT_START_MS} as "isRecent"`,
    ),
  );
  return row?.time ? { time: BigInt(row.time), isRecent: row.isRecent } : undefined;
}

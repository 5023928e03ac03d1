import type { Log } from "../log.js";
import { type DatabaseSettings, SetupError } from "../settings.js";
import { Database } from "./database.js";
import { EmbeddedPostgres } from "./embedded/embedded-postgres.js";
import { migrate } from "./migrate.js";

export interface OpenDatabase {
  readonly database: Database;
  /** Closes the pool, and stops the embedded PostgreSQL if there is one. */
  close(): Promise<void>;
}

/** Connects to the database of the settings, or starts the embedded one, and migrates it. */
export async function openDatabase(settings: DatabaseSettings, log: Log): Promise<OpenDatabase> {
  const embedded = settings.databaseUrl ? undefined : await EmbeddedPostgres.start(settings.dataDir, log);
  if (embedded) log.info({ url: embedded.url }, "started the embedded PostgreSQL");
  const database = new Database(embedded?.url ?? settings.databaseUrl ?? "", settings, log);
  const close = async (): Promise<void> => {
    await database.close();
    await embedded?.stop();
  };
  try {
    (await database.acquire()).release();
    await migrate(database, log);
  } catch (error) {
    await close();
    if (error instanceof SetupError) throw error;
    throw new SetupError(`cannot use the database at ${database.address}: ${(error as Error).message}`);
  }
  return { database, close };
}

import { createLog, openDatabase, startServer, startWorkers } from "@idem/server";
import type { DatabaseSettings, ServerSettings } from "@idem/server/settings";

export async function serve(settings: ServerSettings): Promise<void> {
  const log = await createLog(settings.logLevel);
  const server = await (settings.workers > 1 ? startWorkers : startServer)(settings, log);
  const stopped = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
  process.stdout.write(`idem is listening on ${server.url}\n`);
  try {
    const signal = await ("failed" in server ? Promise.race([stopped, server.failed]) : stopped);
    log.info({ signal }, "stopping");
  } finally {
    await server.close();
  }
  // A connection to a database or a collector that does not answer would else keep the process alive.
  process.exit(0);
}

export async function migrate(settings: DatabaseSettings): Promise<void> {
  const { finishUpgrade, close } = await openDatabase(settings, await createLog(settings.logLevel));
  await finishUpgrade().finally(close);
  process.stderr.write("the database is up to date\n");
}

import { createLog, openDatabase, startServer } from "@idem/server";
import type { DatabaseSettings, ServerSettings } from "@idem/server/settings";

export async function serve(settings: ServerSettings): Promise<void> {
  const stopped = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
  const server = await startServer(settings, await createLog(settings.logLevel));
  process.stdout.write(`idem is listening on ${server.url}\n`);
  await stopped;
  await server.close();
}

export async function migrate(settings: DatabaseSettings): Promise<void> {
  await (await openDatabase(settings, await createLog(settings.logLevel))).close();
  process.stderr.write("the database is up to date\n");
}

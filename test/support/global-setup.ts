import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createLog, EmbeddedPostgres } from "@idem/server";

/** One real PostgreSQL for all tests, each of which takes a schema of its own. */
export default async function setup({ provide }) {
  if (process.env.TEST_DATABASE_URL) return provide("databaseUrl", process.env.TEST_DATABASE_URL);
  const dir = mkdtempSync(join(tmpdir(), "idem-test-"));
  const postgres = await EmbeddedPostgres.start(dir, await createLog("silent"));
  provide("databaseUrl", postgres.url);
  return async () => {
    await postgres.stop();
    rmSync(dir, { recursive: true });
  };
}

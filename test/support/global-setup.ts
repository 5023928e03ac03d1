import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createLog, EmbeddedPostgres } from "@idem/server";
import { openCluster } from "../../packages/server/dist/postgres/embedded/cluster.js";

/** One real PostgreSQL for all tests, each of which takes a schema of its own; and a blank cluster to copy. */
export default async function setup({ provide }) {
  const dir = mkdtempSync(join(tmpdir(), "idem-test-"));
  const blank = join(dir, "blank");
  cpSync(openCluster(dir).directory, blank, { recursive: true });
  provide("blankCluster", { directory: blank });
  const given = process.env.TEST_DATABASE_URL;
  const postgres = given ? undefined : await EmbeddedPostgres.start(dir, await createLog("silent"));
  provide("databaseUrl", given || postgres.url);
  return async () => {
    await postgres?.stop();
    rmSync(dir, { recursive: true });
  };
}

import { chmodSync, existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { lockFile, serveIn } from "./support/embedded.js";
import { run, session, tempDir, uris } from "./support/harness.js";

it("is durable, private, alone in its directory, and stopped with the server", async () => {
  const dir = tempDir();
  chmodSync(dir, 0o755);
  const server = await serveIn(dir);
  const ids = await server.uris.registerMany(uris(1000));

  const sql = await session(/"url":"([^"]+)"/.exec(server.output.stderr)[1]);
  const names = ["fsync", "synchronous_commit", "listen_addresses"];
  expect(await sql("select current_setting(name) as is from unnest($1::text[]) as name", [names])).toEqual([
    { is: "on" },
    { is: "on" },
    { is: "" },
  ]);
  expect([dir, join(dir, "postgres")].map((path) => statSync(path).mode & 0o777)).toEqual([0o755, 0o700]);

  const second = await run(["serve", "--port", "0", "--data-dir", dir]);
  expect(second).toMatchObject({ code: 1, stderr: expect.stringContaining("is in use by another server") });
  expect(await server.uris.lookupMany(uris(1000))).toEqual(ids);

  expect((await server.stop()).code).toBe(0);
  expect(existsSync(lockFile(dir))).toBe(false);
  expect(await (await serveIn(dir)).uris.lookupMany(uris(1000))).toEqual(ids);
});

it("names the way out of a directory of another major version", async () => {
  const dir = tempDir();
  mkdirSync(join(dir, "postgres/data"), { recursive: true });
  writeFileSync(join(dir, "postgres/data/PG_VERSION"), "15\n");
  expect(await run(["serve", "--port", "0", "--data-dir", dir])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(
      /made by PostgreSQL 15, and this Idem has PostgreSQL \d+.*idem backup FILE.*idem restore FILE/,
    ),
  });
});

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { lockFile, postmaster, serveIn } from "../support/embedded.js";
import { eventually, run, tempDir, uris } from "../support/harness.js";

it("recovers from kill -9 of the server, of PostgreSQL, and of both", async () => {
  const dir = join(tempDir(), "a long path, with a comma".repeat(5));
  let server = await serveIn(dir);
  const ids = await server.uris.registerMany(uris(500));

  await server.stop("SIGKILL");
  server = await serveIn(dir);
  ids.push(...(await server.uris.registerMany(uris(500, "second"))));

  const killed = postmaster(dir);
  process.kill(killed, "SIGKILL");
  await eventually(() => existsSync(lockFile(dir)) && postmaster(dir) !== killed).toBe(true);
  ids.push(...(await server.uris.registerMany(uris(500, "third"))));

  server.child.kill("SIGSTOP");
  process.kill(postmaster(dir), "SIGKILL");
  await server.stop("SIGKILL");
  // As after a reboot, when the lock's number may belong to any process.
  if (process.platform === "linux")
    writeFileSync(lockFile(dir), readFileSync(lockFile(dir), "utf8").replace(/^\d+/, process.pid));
  server = await serveIn(dir);
  expect(await server.uris.lookupMany([...uris(500), ...uris(500, "second"), ...uris(500, "third")])).toEqual(
    ids,
  );
  expect(ids).not.toContain(await server.uris.register("urn:new"));

  await server.stop("SIGKILL");
  await eventually(() => existsSync(lockFile(dir))).toBe(false);
});

it("lets one of two servers that start together have a new directory", async () => {
  const dir = tempDir();
  const results = await Promise.allSettled([serveIn(dir), serveIn(dir)]);
  expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect(results.find(({ reason }) => reason).reason.message).toContain("is in use by another server");
});

it.runIf(process.getuid() === 0)(
  "runs for root where user namespaces are forbidden, and the other way again",
  async () => {
    const [dir, bin] = [tempDir(), join(tempDir(), "bin")];
    mkdirSync(bin);
    symlinkSync(
      execFileSync("sh", ["-c", "command -v setpriv"], { encoding: "utf8" }).trim(),
      join(bin, "setpriv"),
    );
    const server = await serveIn(dir, { env: { PATH: bin } });
    await server.uris.register("urn:a");
    await server.stop();
    expect(statSync(dir).mode & 0o777).toBe(0o700);
    expect(await (await serveIn(dir)).uris.resolve(1n)).toBe("urn:a");
  },
);

it.each(["1", "2"])("takes no notice of PG* variables, with %s workers", async (workers) => {
  const env = {
    IDEM_WORKERS: workers,
    PGSERVICE: "other",
    PGCHANNELBINDING: "require",
    PGOPTIONS: "-c default_transaction_read_only=on",
  };
  expect(await (await serveIn(tempDir(), { env })).uris.register("urn:a")).toBe(1n);
});

it("gives PostgreSQL's last words at once if it cannot start, even if they speak of a lock file", async () => {
  const dir = tempDir();
  await (await serveIn(dir)).stop();
  writeFileSync(join(dir, "postgres/data/postgresql.auto.conf"), "work_mem = 'lock file x already exists'\n");
  const { code, stderr } = await run(["migrate", "--data-dir", dir, "--log-level", "debug"]);
  expect(code).toBe(1);
  expect(stderr).toMatch(/did not start: LOG: .*"work_mem".* FATAL: /);
  expect(stderr.match(/"postgres":"FATAL/g)).toHaveLength(1);
});

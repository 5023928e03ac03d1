import { execFileSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { eventually, run, sdk, session, spawnServer, tempDir, uris } from "./support/harness.js";

const lockFile = (dir) => join(dir, "postgres/data/postmaster.pid");
const postmaster = (dir) => Number.parseInt(readFileSync(lockFile(dir), "utf8"), 10);

async function serveIn(dir, options) {
  const server = await spawnServer(["--data-dir", dir, "--cache-entries", "0"], options);
  return { ...server, uris: sdk({ url: server.url, cache: false }).uris() };
}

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

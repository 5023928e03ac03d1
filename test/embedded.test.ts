import { execFileSync, spawnSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { eventually, root, run, sdk, session, spawnServer, tempDir, uris } from "./support/harness.js";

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

const NAMESPACES = ["--mount", "--pid", "--ipc", "--net", "--fork", "--kill-child", "--mount-proc"];
const canUnshare = spawnSync("unshare", ["--map-root-user", ...NAMESPACES, "true"]).status === 0;
const [shortName, longName] = ["data", "too long a path for a socket ".repeat(4)];

/** Migrates as in a container, which has `dir` mounted at another path and sees nothing else of its server. */
function migrateInContainer(dir) {
  const [mountPoint, temporary] = [tempDir(), tempDir()];
  // PostgreSQL cannot run as root, so an inner namespace turns the one that mounted into a plain user.
  const script = `mount --bind "$0" "$1" && mount -t tmpfs none "$0" && shift &&
    exec unshare --map-user=1000 --map-group=1000 "$@"`;
  const idem = [process.execPath, join(root, "packages/cli/bin/idem.js")];
  return run(["migrate", "--data-dir", mountPoint], {
    command: ["unshare", "--map-root-user", ...NAMESPACES, "sh", "-c", script, dir, mountPoint, ...idem],
    env: { TMPDIR: temporary },
  });
}

const refused = { code: 1, stderr: expect.stringContaining("is in use by another server") };

it.runIf(canUnshare).each([shortName, longName])("keeps another container out of %j", async (name) => {
  const [dir, temporary] = [join(tempDir(), name), tempDir()];
  // The way to the temporary folder leads through the directory, whose first path the container cannot see.
  mkdirSync(dir);
  symlinkSync(temporary, join(dir, "tmp"));
  symlinkSync(join(dir, "tmp"), join(temporary, "link"));
  const server = await serveIn(dir, { env: { TMPDIR: join(temporary, "link") } });
  const id = await server.uris.register("urn:a");

  expect(await migrateInContainer(dir)).toMatchObject(refused);
  expect(await server.uris.lookup("urn:a")).toBe(id);
  await server.stop("SIGKILL");
  expect(await migrateInContainer(dir)).toMatchObject({ code: 0 });
});

it.runIf(canUnshare)("stays locked while any process of a killed server's PostgreSQL is left", async () => {
  const dir = tempDir();
  const server = await serveIn(dir);
  const sql = await session(/"url":"([^"]+)"/.exec(server.output.stderr)[1]);
  const [{ pid }] = await sql("select pg_backend_pid() as pid");
  process.kill(pid, "SIGSTOP");
  try {
    server.child.kill("SIGSTOP");
    process.kill(postmaster(dir), "SIGKILL");
    await server.stop("SIGKILL");
    expect(await migrateInContainer(dir)).toMatchObject(refused);
  } finally {
    process.kill(pid, "SIGKILL");
  }
  expect(await migrateInContainer(dir)).toMatchObject({ code: 0 });
});

it("keeps a second server out even if PostgreSQL's lock file tells nothing of the first", async () => {
  const dir = join(tempDir(), longName);
  const server = await serveIn(dir);
  const id = await server.uris.register("urn:a");
  const otherPath = join(tempDir(), "link");
  symlinkSync(dir, otherPath);

  const hidden = `${lockFile(dir)}.hidden`;
  renameSync(lockFile(dir), hidden);
  const second = await run(["migrate", "--data-dir", otherPath]);
  renameSync(hidden, lockFile(dir));
  expect(second).toMatchObject(refused);
  expect(await server.uris.lookup("urn:a")).toBe(id);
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

it.each(["1", "2"])("takes no notice of PG* variables, with %s workers", async (workers) => {
  const env = {
    IDEM_WORKERS: workers,
    PGSERVICE: "other",
    PGCHANNELBINDING: "require",
    PGOPTIONS: "-c default_transaction_read_only=on",
  };
  expect(await (await serveIn(tempDir(), { env })).uris.register("urn:a")).toBe(1n);
});

import { spawnSync } from "node:child_process";
import { mkdirSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { lockFile, postmaster, serveIn } from "../support/embedded.js";
import { idemCommand, run, session, tempDir } from "../support/harness.js";

const NAMESPACES = ["--mount", "--pid", "--ipc", "--net", "--fork", "--kill-child", "--mount-proc"];
const canUnshare = spawnSync("unshare", ["--map-root-user", ...NAMESPACES, "true"]).status === 0;
const [shortName, longName] = ["data", "too long a path for a socket ".repeat(4)];

/** Migrates as in a container, which has `dir` mounted at another path and sees nothing else of its server. */
function migrateInContainer(dir) {
  const [mountPoint, temporary] = [tempDir(), tempDir()];
  // PostgreSQL cannot run as root, so an inner namespace turns the one that mounted into a plain user.
  const script = `mount --bind "$0" "$1" && mount -t tmpfs none "$0" && shift &&
    exec unshare --map-user=1000 --map-group=1000 "$@"`;
  return run(["migrate", "--data-dir", mountPoint], {
    command: [
      "unshare",
      "--map-root-user",
      ...NAMESPACES,
      "sh",
      "-c",
      script,
      dir,
      mountPoint,
      ...idemCommand,
    ],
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

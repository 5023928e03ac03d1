import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  chownSync,
  cpSync,
  existsSync,
  mkdirSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import net from "node:net";
import { join } from "node:path";
import pg from "pg";
import { onTestFinished } from "vitest";
import { environment, openCluster } from "../../packages/server/dist/postgres/embedded/cluster.js";
import { chooseLauncher, handOver } from "../../packages/server/dist/postgres/embedded/launcher.js";
import { eventually, tempDir } from "./harness.js";
import { proxy } from "./proxy.js";

export async function freePort() {
  const server = net.createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Like `openCluster`, with the programs of an installed PostgreSQL. */
function openInstalled(home, binaries) {
  const launcher = chooseLauncher(binaries, home);
  const command = (program) => [...launcher.command, join(binaries, program)];
  const directory = join(home, "postgres/data");
  if (!existsSync(directory)) {
    mkdirSync(directory, { recursive: true });
    handOver(directory, launcher);
    const [program, ...words] = [
      ...command("initdb"),
      "-D",
      directory,
      "-U",
      "idem",
      "-E",
      "UTF8",
      "-A",
      "trust",
      "--no-sync",
    ];
    execFileSync(program, words, { cwd: "/", env: environment });
  }
  return { directory, launcher, command };
}

/** A PostgreSQL of the test's own on loopback, to configure and to crash. `copyOf` must be stopped. */
export async function ownPostgres({ settings = {}, files = {}, copyOf, binaries } = {}) {
  const home = tempDir();
  if (copyOf) cpSync(copyOf.directory, join(home, "postgres/data"), { recursive: true });
  const { directory, launcher, command } = binaries ? openInstalled(home, binaries) : openCluster(home);
  const hba = "host all all 127.0.0.1/32 trust\nhost replication all 127.0.0.1/32 trust";
  for (const [name, text] of Object.entries({ "pg_hba.conf": hba, ...files }))
    writeFileSync(join(directory, name), text, { mode: 0o600 });
  chmodSync(directory, 0o700);
  // A directory that is not its user's is handed over whole, the new files included.
  if (process.getuid() === 0) chownSync(directory, 1, 1);
  handOver(directory, launcher);

  const port = await freePort();
  const url = `postgres://idem@127.0.0.1:${port}/postgres`;
  const all = {
    listen_addresses: "127.0.0.1",
    port,
    unix_socket_directories: "",
    shared_buffers: "32MB",
    ...settings,
  };
  const [program, ...words] = [
    ...command("postgres"),
    "-D",
    directory,
    ...Object.entries(all).map(([name, value]) => `--${name}=${value}`),
  ];
  let child;
  const postgres = {
    url,
    port,
    directory,
    /** Runs SQL on a connection of its own. */
    async sql(text) {
      const client = new pg.Client(url).on("error", () => {});
      await client.connect();
      return (await client.query(text).finally(() => client.end())).rows;
    },
    async start() {
      child = spawn(program, words, { cwd: "/", env: environment, stdio: "ignore" });
      const answers = async () => {
        const client = new pg.Client({
          connectionString: url,
          ssl: settings.ssl ? { rejectUnauthorized: false } : false,
        });
        return client.connect().then(
          () => client.end().then(() => true),
          () => false,
        );
      };
      await eventually(answers).toBe(true);
    },
    /** Copies its files, for which it stops a moment. Gives the function that puts them back. */
    async snapshot() {
      const copy = join(home, "snapshot");
      const whileStopped = (work) => postgres.stop().then(work).then(postgres.start);
      await whileStopped(() => execFileSync("cp", ["-a", directory, copy]));
      return () =>
        whileStopped(() => {
          rmSync(directory, { recursive: true });
          renameSync(copy, directory);
        });
    },
    /** SIGQUIT ends it with no checkpoint, so the next start recovers as from a crash. */
    async stop(signal = "SIGINT") {
      if (child?.kill(signal)) await once(child, "exit");
    },
  };
  onTestFinished(() => postgres.stop("SIGQUIT"));
  await postgres.start();
  return postgres;
}

/** A standby of a running primary, which is stopped for a moment. It streams through `link`, which can be stalled. */
export async function addStandby(primary, settings = {}) {
  await primary.stop();
  const link = await proxy({ host: "127.0.0.1", port: primary.port });
  const standby = await ownPostgres({
    copyOf: primary,
    files: { "standby.signal": "" },
    settings: {
      primary_conninfo: `host=127.0.0.1 port=${link.port} user=idem`,
      wal_retrieve_retry_interval: "50ms",
      ...settings,
    },
  });
  await primary.start();
  await eventually(() =>
    primary.sql("select from pg_stat_replication where state = 'streaming'"),
  ).toHaveLength(1);
  return Object.assign(standby, {
    link,
    cutOff() {
      link.down = true;
      link.cut();
    },
  });
}

/** Has every commit from now on wait for a standby, or for none. */
export async function setSynchronous(postgres, on) {
  await postgres.sql(`alter system set synchronous_standby_names = '${on ? "*" : ""}'`);
  await postgres.sql("select pg_reload_conf()");
  const synchronous = () => postgres.sql("select from pg_stat_replication where sync_state = 'sync'");
  await eventually(synchronous).toHaveLength(on ? 1 : 0);
}

import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, chownSync, cpSync, writeFileSync } from "node:fs";
import net from "node:net";
import { join } from "node:path";
import pg from "pg";
import { onTestFinished } from "vitest";
import { environment, openCluster } from "../../packages/server/dist/postgres/embedded/cluster.js";
import { handOver } from "../../packages/server/dist/postgres/embedded/launcher.js";
import { eventually, tempDir } from "./harness.js";

export async function freePort() {
  const server = net.createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A PostgreSQL of the test's own on loopback, to configure and to crash. `copyOf` must be stopped. */
export async function ownPostgres({ settings = {}, files = {}, copyOf } = {}) {
  const home = tempDir();
  if (copyOf) cpSync(copyOf.directory, join(home, "postgres/data"), { recursive: true });
  const { directory, launcher, command } = openCluster(home);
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
    /** SIGQUIT ends it with no checkpoint, so the next start recovers as from a crash. */
    async stop(signal = "SIGINT") {
      if (child?.kill(signal)) await once(child, "exit");
    },
  };
  onTestFinished(() => postgres.stop("SIGQUIT"));
  await postgres.start();
  return postgres;
}

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import type { Log } from "../../log/log.js";
import { SetupError } from "../../settings/settings.js";
import { type Cluster, environment, openCluster, USER } from "./cluster.js";
import { lockDirectory } from "./directory-lock.js";
import { handOver } from "./launcher.js";
import { awaitRelease, readLockFile, SOCKET_NAME } from "./lock-file.js";

/** The longest path of a Unix socket on macOS; Linux allows four bytes more. */
const MAX_SOCKET_PATH = 103;

/** `%e` starts each line of the log with its SQLSTATE. */
const FIXED_SETTINGS = [
  "listen_addresses=",
  "port=5432",
  "fsync=on",
  "full_page_writes=on",
  "log_line_prefix=[%e]",
];
const SUCCESS = "00000";
/** PostgreSQL gives this code for shared memory that is still in use, too. */
const LOCK_FILE_EXISTS = "F0001";

// The shell becomes PostgreSQL, and leaves a watcher on a pipe. If the pipe closes before a line comes,
// this process has died, even by SIGKILL, and the watcher shuts PostgreSQL down.
const withWatcher = '( (read -r _ <&3 || kill -INT $$) >/dev/null 2>&1 & ); exec "$@" 3<&-';

/** A real PostgreSQL that lives as long as this process. It listens only on a private Unix socket. */
export class EmbeddedPostgres {
  readonly #cluster: Cluster;
  readonly #socketDirectory: string;
  readonly #log: Log;
  /** The descriptor that holds the lock on the directory. */
  #lock: number | undefined;
  #child: ChildProcess | undefined;
  #stopped = false;

  private constructor(cluster: Cluster, log: Log) {
    this.#cluster = cluster;
    this.#log = log;
    // A comma would split PostgreSQL's list of directories.
    const fits =
      Buffer.byteLength(join(cluster.home, SOCKET_NAME)) <= MAX_SOCKET_PATH && !cluster.home.includes(",");
    this.#socketDirectory = fits ? cluster.home : mkdtempSync(join(tmpdir(), "idem-"));
  }

  static async start(dataDir: string, log: Log): Promise<EmbeddedPostgres> {
    const postgres = new EmbeddedPostgres(openCluster(dataDir), log);
    try {
      postgres.#lock = await lockDirectory(postgres.#cluster.directory);
      await postgres.#start();
    } catch (error) {
      await postgres.stop();
      throw error;
    }
    return postgres;
  }

  get url(): string {
    return `postgres://${USER}@/postgres?host=${encodeURIComponent(this.#socketDirectory)}&port=5432&sslmode=disable`;
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    if (this.#child?.kill("SIGINT")) await once(this.#child, "exit");
    if (this.#lock !== undefined) closeSync(this.#lock);
    this.#lock = undefined;
    if (this.#socketDirectory !== this.#cluster.home)
      rmSync(this.#socketDirectory, { recursive: true, force: true });
  }

  async #start(): Promise<void> {
    for (let attempt = 1; ; attempt++) {
      await awaitRelease(this.#cluster.directory, this.#socketDirectory);
      if (this.#stopped) return;
      handOver(this.#cluster.directory, this.#cluster.launcher);
      const failure = await this.#launch();
      if (failure === undefined) break;
      // Another server won the lock, or the processes of a killed one have not ended yet.
      if (attempt === 100 || failure.code !== LOCK_FILE_EXISTS) {
        throw new SetupError(
          `the embedded PostgreSQL in ${this.#cluster.home} did not start: ${failure.words}`,
        );
      }
      await setTimeout(100);
    }
    this.#child?.once("exit", () => void this.#restart());
  }

  async #restart(): Promise<void> {
    while (!this.#stopped) {
      this.#log.error("the embedded PostgreSQL has ended; starting it again");
      try {
        return await this.#start();
      } catch (err) {
        this.#log.error({ err }, "the embedded PostgreSQL did not start");
        await setTimeout(5000, undefined, { ref: false });
      }
    }
  }

  /** Runs PostgreSQL until it is ready, or until it ends, and then gives its last words and the code of its error. */
  async #launch(): Promise<{ words: string; code: string } | undefined> {
    const { directory, command } = this.#cluster;
    const fixed = FIXED_SETTINGS.flatMap((setting) => ["-c", setting]);
    const words = [...command("postgres"), "-D", directory, "-k", this.#socketDirectory, ...fixed];
    // Detached, so that Ctrl-C reaches only the server, which then stops PostgreSQL in good order.
    const child = spawn("/bin/sh", ["-c", withWatcher, "sh", ...words], {
      cwd: "/",
      env: environment,
      detached: true,
      // Each of PostgreSQL's processes inherits the lock, so it lasts as long as any of them can write.
      stdio: ["ignore", "ignore", "pipe", "pipe", this.#lock],
    });
    this.#child = child;
    const watcher = child.stdio[3] as Writable;
    watcher.on("error", () => watcher.destroy());
    child.once("exit", () => watcher.end("\n"));
    let closed = false;
    child.once("close", () => {
      closed = true;
    });
    let lastLines: string[] = [];
    let code = "";
    createInterface(child.stderr as Readable).on("line", (logged) => {
      const [, state = "", line = ""] = /^(?:\[(\w{5})\])?(.*)$/s.exec(logged) ?? [];
      if (state && state !== SUCCESS) code = state;
      lastLines = [...lastLines.slice(-3), line];
      this.#log[line.startsWith("PANIC") ? "error" : "debug"]({ postgres: line }, "embedded PostgreSQL");
    });

    while (!closed) {
      const lock = readLockFile(directory);
      if (lock && lock.pid === child.pid && lock.status === "ready") return undefined;
      await setTimeout(10);
    }
    return { words: lastLines.join(" "), code };
  }
}

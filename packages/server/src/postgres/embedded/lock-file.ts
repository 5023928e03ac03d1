import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { SetupError } from "../../settings/settings.js";

export const SOCKET_NAME = ".s.PGSQL.5432";

/** PostgreSQL's `postmaster.pid`. */
interface LockFile {
  readonly pid: number;
  readonly socketDirectory: string;
  /** `starting`, `ready` or `stopping`. */
  readonly status: string;
  readonly lines: string[];
}

export function readLockFile(cluster: string): LockFile | undefined {
  const lines = readIfThere(join(cluster, "postmaster.pid"))?.split("\n");
  return (
    lines && { pid: Number(lines[0]), socketDirectory: lines[4] ?? "", status: lines[7]?.trim() ?? "", lines }
  );
}

/**
 * Clears the lock file of a dead PostgreSQL, waits for one that is on its way out, and refuses a live one. One that
 * was started by hand, or by Idem 0.1, holds no other lock than this.
 */
export async function awaitRelease(cluster: string, ourSocketDirectory: string): Promise<void> {
  for (let waitedMs = 0; ; waitedMs += 50) {
    const lock = readLockFile(cluster);
    if (!lock) return;
    // The file gives the socket's path as its server saw it, and the directory may be mounted elsewhere here.
    const alive =
      mayBePostgres(lock.pid) || (await answers(lock.socketDirectory)) || (await answers(dirname(cluster)));
    if (!alive) {
      // PostgreSQL takes a zombie, or a stranger with the same number after a reboot, for the lock's holder. It
      // knows its own parent to be none, and then still checks that no process of the old server is left.
      writeFileSync(join(cluster, "postmaster.pid"), [process.pid, ...lock.lines.slice(1)].join("\n"));
      rmSync(join(ourSocketDirectory, `${SOCKET_NAME}.lock`), { force: true });
      return;
    }
    if (waitedMs >= (lock.status === "stopping" ? 120_000 : 1000)) throw inUse(cluster);
    await setTimeout(50);
  }
}

export function inUse(cluster: string): SetupError {
  const pid = readLockFile(cluster)?.pid;
  const holder = pid ? ` (its PostgreSQL is process ${pid}, perhaps in another container)` : "";
  return new SetupError(
    `the data directory ${dirname(dirname(cluster))} is in use by another server${holder}; stop that one, or pass another --data-dir`,
  );
}

function mayBePostgres(pid: number): boolean {
  if (!(pid > 0)) return false;
  if (process.platform === "linux")
    return /^\d+ \(postgres\) [^ZX]/.test(readIfThere(`/proc/${pid}/stat`) ?? "");
  try {
    return pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Sees a server in another container too, whose process is hidden. */
function answers(socketDirectory: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(join(socketDirectory, SOCKET_NAME), () => {
      socket.destroy();
      resolve(true);
    }).on("error", () => resolve(false));
  });
}

function readIfThere(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    if (["ENOENT", "ESRCH"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

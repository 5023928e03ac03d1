import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { SetupError } from "../../settings.js";

export const SOCKET_NAME = ".s.PGSQL.5432";

/** PostgreSQL's `postmaster.pid`. It is the one lock on a data directory, so it cannot disagree with another. */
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

/** Waits for a PostgreSQL that is on its way out, clears the lock of a dead one, and refuses a live one. */
export async function awaitRelease(cluster: string): Promise<void> {
  for (let waitedMs = 0; ; waitedMs += 50) {
    const lock = readLockFile(cluster);
    if (!lock) return;
    const socket = join(lock.socketDirectory, SOCKET_NAME);
    if (!mayBePostgres(lock.pid) && !(await answers(socket))) {
      // PostgreSQL takes a zombie, or a stranger with the same number after a reboot, for the lock's holder. It
      // knows its own parent to be none, and then still checks that no process of the old server is left.
      writeFileSync(join(cluster, "postmaster.pid"), [process.pid, ...lock.lines.slice(1)].join("\n"));
      if (lock.socketDirectory) rmSync(`${socket}.lock`, { force: true });
      return;
    }
    if (waitedMs >= (lock.status === "stopping" ? 120_000 : 1000)) {
      throw new SetupError(
        `the data directory ${dirname(dirname(cluster))} is in use by another server (its PostgreSQL is process ${lock.pid}); stop that one, or pass another --data-dir`,
      );
    }
    await setTimeout(50);
  }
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
function answers(path: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(path, () => {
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

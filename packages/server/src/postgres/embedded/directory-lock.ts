import { spawnSync } from "node:child_process";
import { closeSync, constants, openSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { SetupError } from "../../settings/settings.js";
import { inUse, readLockFile } from "./lock-file.js";

/** The flag by which `open` takes a lock on macOS. Node has no name for it. */
const O_EXLOCK = 0x20;
const OPEN_FLAGS = constants.O_RDWR | constants.O_CREAT;
/** Long enough for the processes of a killed server to notice, and end. */
const WAIT_MS = 5000;
const WAIT_FOR_SHUTDOWN_MS = 120_000;

/**
 * Takes the kernel's lock (`flock`) on a cluster, and gives the descriptor that holds it.
 *
 * PostgreSQL's own lock goes by process IDs and shared memory, which another container cannot see. This one is on
 * the file itself, by whatever path it is reached. It lasts until every process that has the descriptor has closed
 * it or died.
 */
export async function lockDirectory(cluster: string): Promise<number> {
  const path = join(cluster, "idem.lock");
  for (let waitedMs = 0; ; waitedMs += 100) {
    let descriptor: number | undefined;
    try {
      descriptor = process.platform === "darwin" ? tryLockByOpen(path) : tryLockByProgram(path);
    } catch (error) {
      throw new SetupError(`cannot lock the data directory: ${(error as Error).message}`);
    }
    if (descriptor !== undefined) return descriptor;
    const stopping = readLockFile(cluster)?.status === "stopping";
    if (waitedMs >= (stopping ? WAIT_FOR_SHUTDOWN_MS : WAIT_MS)) throw inUse(cluster);
    await setTimeout(100);
  }
}

function tryLockByOpen(path: string): number | undefined {
  try {
    return openSync(path, OPEN_FLAGS | constants.O_NONBLOCK | O_EXLOCK, 0o600);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EAGAIN") return undefined;
    throw error;
  }
}

/** Node cannot call `flock`. The program of that name locks a descriptor that it is lent, and the lock outlasts it. */
function tryLockByProgram(path: string): number | undefined {
  const descriptor = openSync(path, OPEN_FLAGS, 0o600);
  const { status, stderr, error } = spawnSync("flock", ["-n", "3"], {
    env: { PATH: ["/usr/bin", "/bin", process.env.PATH].filter(Boolean).join(":") },
    stdio: ["ignore", "ignore", "pipe", descriptor],
    encoding: "utf8",
  });
  if (status === 0) return descriptor;
  closeSync(descriptor);
  if (error)
    throw new Error(`flock did not run (${error.message}); install util-linux, or pass --database-url`);
  // It says nothing when another holds the lock.
  if (stderr) throw new Error(stderr.trim());
  return undefined;
}

import { randomBytes } from "node:crypto";
import { createWriteStream, rmSync, statSync } from "node:fs";
import { chmod, chown, open, realpath, rename } from "node:fs/promises";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { Exit } from "../exit.js";

/** Puts a file in place only once all of it is on disk. One that it replaces passes on its owner and mode. */
export async function writeWhole(file: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  try {
    const old = statSync(file, { throwIfNoEntry: false });
    // A device or a named pipe must not be replaced.
    if (old && !old.isFile()) await pipeline(chunks, createWriteStream(file));
    else await replace(old ? await realpath(file) : file, old, chunks);
  } catch (error) {
    throw "syscall" in (error as Error)
      ? new Exit("failure", `cannot write ${file}: ${(error as Error).message}`)
      : error;
  }
}

async function replace(
  target: string,
  old: { mode: number; uid: number; gid: number } | undefined,
  chunks: AsyncIterable<Uint8Array>,
): Promise<void> {
  const draft = `${target}.${randomBytes(4).toString("hex")}.tmp`;
  const discard = (): void => rmSync(draft, { force: true });
  const interrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  const out = createWriteStream(draft, { flags: "wx", mode: old ? 0o600 : 0o666, flush: true });
  try {
    await pipeline(chunks, out);
    if (old) {
      // Only root may give a file away.
      await chown(draft, old.uid, old.gid).catch(() => undefined);
      await chmod(draft, old.mode);
    }
    await rename(draft, target);
    // Not every system lets a folder be synced.
    await open(dirname(target))
      .then((folder) => folder.sync().finally(() => folder.close()))
      .catch(() => undefined);
  } catch (error) {
    if (!out.closed) await new Promise<void>((resolve) => out.once("close", resolve));
    discard();
    throw error;
  } finally {
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  }
}

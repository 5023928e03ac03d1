import { type BigIntStats, createWriteStream, rmSync } from "node:fs";
import { chmod, chown, open, realpath, rename } from "node:fs/promises";
import { dirname } from "node:path";
import { PassThrough } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { FileError } from "../errors/file-error.js";
import { lookAt } from "./look-at.js";

/** Ctrl-C, `kill`, a terminal that closes, and Ctrl-\. Each ends the process with no `exit` event. */
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** Puts a file in place only once all of it is on disk. One that it replaces passes on its owner and mode. */
export async function writeWhole(file: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  try {
    const old = lookAt(file);
    // A device or a named pipe must not be replaced.
    if (old && !old.isFile()) await pipeline(chunks, createWriteStream(file));
    else await replace(old ? await realpath(file) : file, old, chunks);
  } catch (error) {
    if (!("syscall" in (error as Error))) throw error;
    throw new FileError("output", `cannot write ${file}: ${(error as Error).message}`);
  }
}

/** {@link writeWhole} of all that `work` writes, in gzip if the name says so. */
export function writeOutput(
  file: string,
  work: (write: (chunk: string | Uint8Array) => Promise<void>) => Promise<void>,
): Promise<void> {
  const unwritten = /\.(bz2|xz|zst|xlsx)$/i.exec(file)?.[0];
  if (unwritten)
    throw new FileError("options", `${unwritten} is read, and not written; name a .gz, .csv or .tsv`);
  const pipe = /\.gz$/i.test(file) ? createGzip() : new PassThrough();
  const write = (chunk: string | Uint8Array): Promise<void> =>
    new Promise((resolve, reject) => pipe.write(chunk, (error) => (error ? reject(error) : resolve())));
  // `writeWhole` gets the error when it reads the pipe. Until then it must not go unhandled.
  pipe.on("error", () => undefined);
  work(write).then(
    () => pipe.end(),
    (error) => pipe.destroy(error),
  );
  return writeWhole(file, pipe);
}

async function replace(
  target: string,
  old: BigIntStats | undefined,
  chunks: AsyncIterable<Uint8Array>,
): Promise<void> {
  const draft = `${target}.${crypto.randomUUID().slice(0, 8)}.tmp`;
  const discard = (): void => rmSync(draft, { force: true });
  const interrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of ENDING_SIGNALS) process.once(signal, interrupt);
  process.once("exit", discard);
  const out = createWriteStream(draft, { flags: "wx", mode: old ? 0o600 : 0o666, flush: true });
  try {
    await pipeline(chunks, out);
    if (old) {
      // Only root may give a file away.
      await chown(draft, Number(old.uid), Number(old.gid)).catch(() => undefined);
      await chmod(draft, Number(old.mode));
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
    for (const signal of ENDING_SIGNALS) process.off(signal, interrupt);
    process.off("exit", discard);
  }
}

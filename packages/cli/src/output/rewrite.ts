import { randomBytes } from "node:crypto";
import { createWriteStream, rmSync } from "node:fs";
import { chmod, chown, realpath, rename, stat } from "node:fs/promises";
import { PassThrough } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { Exit } from "../exit.js";
import { encode } from "../input/encoding.js";
import type { Input } from "../input/open-input.js";

/** Replaces a file with new text, stored as the old was. Until all of it is on disk, the old file stands. */
export async function rewrite(
  file: string,
  { encoding, gzip }: Input,
  texts: AsyncIterable<string>,
): Promise<void> {
  const target = await realpath(file);
  const draft = `${target}.${randomBytes(4).toString("hex")}.tmp`;
  const discard = (): void => rmSync(draft, { force: true });
  const interrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  async function* bytes(): AsyncGenerator<Buffer, void> {
    if (encoding.bom) yield encode("\uFEFF", encoding);
    for await (const text of texts) yield encode(text, encoding);
  }
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  const out = createWriteStream(draft, { flags: "wx", mode: 0o600, flush: true });
  try {
    await pipeline(bytes, gzip ? createGzip() : new PassThrough(), out);
    const { mode, uid, gid } = await stat(target);
    // Only root may give a file away.
    await chown(draft, uid, gid).catch(() => undefined);
    await chmod(draft, mode);
    await rename(draft, target);
  } catch (error) {
    if (!out.closed) await new Promise<void>((resolve) => out.once("close", resolve));
    discard();
    throw "syscall" in (error as Error)
      ? new Exit("failure", `cannot rewrite ${file}: ${(error as Error).message}`)
      : error;
  } finally {
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  }
}

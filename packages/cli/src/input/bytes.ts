import { createReadStream, statSync } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { createGunzip } from "node:zlib";
import { Exit } from "../exit.js";

const CHUNK_BYTES = 2 ** 18;
const HEAD_BYTES = 2 ** 16;
/** A pipe that has sent a whole line and then pauses for this long is not kept waiting for a full head. */
const PAUSE_MS = 500;

export interface Bytes {
  /** The first 64 KiB or so, which `chunks` gives again. */
  readonly head: Buffer;
  readonly chunks: AsyncIterable<Buffer>;
  readonly gzip: boolean;
}

export function isUrl(source: string): boolean {
  return /^https?:\/\//.test(source);
}

/** Opens a file, a URL or `-`, and unpacks gzip. `onRead` is told of the bytes as they were stored. */
export async function openBytes(
  source: string,
  name: string,
  onRead?: (bytes: number) => void,
): Promise<Bytes> {
  async function* stored(): AsyncGenerator<Buffer, void> {
    for await (const chunk of await open(source)) {
      onRead?.(chunk.length);
      yield chunk;
    }
  }
  const raw = await peek(explained(stored(), name));
  if (raw.head[0] !== 0x1f || raw.head[1] !== 0x8b) return { ...raw, gzip: false };
  const unpacked = pipeline(raw.chunks, createGunzip({ chunkSize: CHUNK_BYTES }), () => undefined);
  return { ...(await peek(explained(unpacked, `${name} as gzip`))), gzip: true };
}

/** The size of a regular file; for anything else, `NaN`. */
export function sizeOf(source: string): number {
  try {
    const stats = statSync(source === "-" ? "/dev/stdin" : source);
    return stats.isFile() ? stats.size : Number.NaN;
  } catch {
    return Number.NaN;
  }
}

async function open(source: string): Promise<AsyncIterable<Buffer>> {
  if (source === "-" && process.stdin.isTTY) process.stderr.write("reading standard input; Ctrl-D ends it\n");
  if (source === "-") return process.stdin;
  if (!isUrl(source)) return createReadStream(source, { highWaterMark: CHUNK_BYTES });
  const response = await fetch(source);
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  return Readable.from(response.body, { objectMode: false });
}

async function* explained(chunks: AsyncIterable<Buffer>, name: string): AsyncGenerator<Buffer, void> {
  try {
    yield* chunks;
  } catch (error) {
    if (error instanceof Exit) throw error;
    const { message } = ((error as Error).cause ?? error) as Error;
    throw new Exit(
      "badInput",
      `cannot read ${name}: ${message.replace(/^E[A-Z]+: |, (open|read)\b.*$/g, "")}`,
    );
  }
}

async function peek(source: AsyncGenerator<Buffer, void>): Promise<Omit<Bytes, "gzip">> {
  let head = Buffer.alloc(0);
  let next = source.next();
  while (head.length < HEAD_BYTES) {
    const pause = head.includes(0x0a) ? [setTimeout(PAUSE_MS, undefined, { ref: false })] : [];
    const result = await Promise.race([next, ...pause]);
    if (!result || result.done) break;
    head = Buffer.concat([head, result.value]);
    next = source.next();
  }
  next.catch(() => undefined);
  async function* chunks(): AsyncGenerator<Buffer, void> {
    yield head;
    const result = await next;
    if (result.done) return;
    yield result.value;
    yield* source;
  }
  return { head, chunks: chunks() };
}

import { closeSync, createReadStream, openSync, readSync } from "node:fs";
import { Readable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { FileError } from "../errors/file-error.js";
import { isFolder, lookAt } from "./look-at.js";
import { packings } from "./unpack.js";

const CHUNK_BYTES = 2 ** 18;
const HEAD_BYTES = 2 ** 16;
/** A pipe that has sent a whole line and then pauses for this long is not kept waiting for a full head. */
const PAUSE_MS = 500;

export interface ReadListener {
  /** Is told of the bytes as they were stored. */
  readonly onRead?: (bytes: number) => void;
  /** Is told of what the user should know, and is no fault. */
  readonly onNote?: (note: string) => void;
}

export interface Bytes {
  /** For messages: a file's path, or a URL less its password and its query. */
  readonly name: string;
  /** The first 64 KiB or so, which `chunks` gives again. */
  readonly head: Buffer;
  readonly chunks: AsyncIterable<Buffer>;
  /** How they were stored, if not as they are. */
  readonly packing?: (typeof packings)[number]["name"] | "xlsx";
}

export function isUrl(source: string): boolean {
  return /^https?:\/\//.test(source);
}

/** Opens a file, a URL or `-`, and unpacks it. */
export async function openBytes(source: string, { onRead, onNote }: ReadListener): Promise<Bytes> {
  let name = source === "-" ? "standard input" : source;
  if (isUrl(source)) name = source.replace(/(?<=\/\/)[^/]*@|\?.*/g, "");
  if (source === "-" && process.stdin.isTTY) onNote?.("reading standard input; Ctrl-D ends it");
  async function* stored(): AsyncGenerator<Buffer, void> {
    for await (const chunk of await open(source)) {
      onRead?.(chunk.length);
      yield chunk;
    }
  }
  const raw = await peek(explained(stored(), name));
  const packing = packings.find(({ mark }) => mark.test(raw.head.toString("hex", 0, 8)));
  return packing ? unpackedBytes(name, packing.name, packing.unpack(raw.chunks)) : { ...raw, name };
}

export async function unpackedBytes(
  name: string,
  packing: Bytes["packing"],
  chunks: AsyncIterable<Uint8Array>,
): Promise<Bytes> {
  async function* small(): AsyncGenerator<Buffer, void> {
    for await (const { buffer, byteOffset, length } of chunks)
      for (let at = 0; at < length; at += CHUNK_BYTES)
        yield Buffer.from(buffer, byteOffset + at, Math.min(CHUNK_BYTES, length - at));
  }
  return { ...(await peek(explained(small(), `${name} as ${packing}`))), name, packing };
}

/** The size of a regular file; for anything else, `NaN`. */
export function sizeOf(source: string): number {
  try {
    const stats = lookAt(pathOf(source));
    return stats?.isFile() ? Number(stats.size) : Number.NaN;
  } catch {
    return Number.NaN;
  }
}

/** Its mark, and the start of a header. A text may well start with the mark alone. */
export function startsAsParquet(head: Buffer): boolean {
  return head.toString("latin1", 0, 5) === "PAR1\x15";
}

/** Whether this is a regular file of Parquet, which can be read from its end; or a folder, which is read as nothing else. */
export function isParquetFile(source: string): boolean {
  if (Number.isNaN(sizeOf(source))) return isFolder(source);
  const head = Buffer.alloc(5);
  try {
    const file = openSync(pathOf(source), "r");
    readSync(file, head, 0, head.length, 0);
    closeSync(file);
  } catch {
    // The error is reported later, when the file is read.
  }
  return startsAsParquet(head);
}

export function pathOf(source: string): string {
  return source === "-" ? "/dev/stdin" : source;
}

async function open(source: string): Promise<AsyncIterable<Buffer>> {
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
    if (error instanceof FileError) throw error;
    const { message } = ((error as Error).cause ?? error) as Error;
    const cause = message.replace(/^E[A-Z]+: |, (open|read)\b.*$/g, "");
    throw new FileError("input", `cannot read ${name}: ${cause}`);
  }
}

async function peek(source: AsyncGenerator<Buffer, void>): Promise<Pick<Bytes, "head" | "chunks">> {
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

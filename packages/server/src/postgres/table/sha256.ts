import { hash } from "node:crypto";
import { type Batch, HASH_WORDS, stepInTurns } from "@idem/core";

/** Gives a canonical value's key: a string whose first sixteen characters are its bytes. */
export type Hasher = (value: Uint8Array) => string;

/**
 * The key is the first 128 bits of the SHA-256 of the UTF-8 text. This is part of the stored format. Node makes a
 * short string far faster than a `Buffer`.
 */
export const sha256: Hasher = (value) => hash("sha256", value, "binary");

/** Gives each value its key. */
export async function hashValues(batch: Batch, hasher: Hasher, signal: AbortSignal): Promise<Batch> {
  const { buffer, byteOffset } = batch.bytes;
  const hashes = new Int32Array(batch.length * HASH_WORDS);
  const step = (i: number): number => {
    const key = hasher(new Uint8Array(buffer, byteOffset + batch.start(i), batch.size(i)));
    for (let word = 0; word < HASH_WORDS; word++) hashes[i * HASH_WORDS + word] = wordOf(key, word * 4);
    return batch.size(i);
  };
  await stepInTurns(batch.length, step, signal);
  batch.hashes = hashes;
  return batch;
}

function wordOf(key: string, at: number): number {
  return (
    (key.charCodeAt(at) << 24) |
    (key.charCodeAt(at + 1) << 16) |
    (key.charCodeAt(at + 2) << 8) |
    key.charCodeAt(at + 3)
  );
}

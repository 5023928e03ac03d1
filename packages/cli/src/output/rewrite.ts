import { pipeline } from "node:stream";
import { createGzip } from "node:zlib";
import { encode } from "../input/encoding.js";
import type { Input } from "../input/open-input.js";
import { writeWhole } from "./write-whole.js";

/** Replaces a file with new text, stored as the old was. Until all of it is on disk, the old file stands. */
export function rewrite(
  file: string,
  { encoding, gzip }: Input,
  texts: AsyncIterable<string>,
): Promise<void> {
  async function* bytes(): AsyncGenerator<Buffer, void> {
    if (encoding.bom) yield encode("\uFEFF", encoding);
    for await (const text of texts) yield encode(text, encoding);
  }
  return writeWhole(file, gzip ? pipeline(bytes(), createGzip(), () => undefined) : bytes());
}

import { pipeline } from "node:stream";
import { createGzip } from "node:zlib";
import { writeWhole } from "../bytes/write-whole.js";
import { FileError } from "../errors/file-error.js";
import { encode } from "./encoding.js";
import type { Text } from "./open-text.js";

/** Replaces a file with new text, stored as the old was. Until all of it is on disk, the old file stands. */
export function rewriteText({ name, encoding, packing }: Text, texts: AsyncIterable<string>): Promise<void> {
  if (packing && packing !== "gzip")
    throw new FileError("options", `${name} is ${packing}, which is read and not written; give --output`);
  async function* bytes(): AsyncGenerator<Buffer, void> {
    if (encoding.bom) yield encode("\uFEFF", encoding);
    for await (const text of texts) yield encode(text, encoding);
  }
  return writeWhole(name, packing ? pipeline(bytes(), createGzip(), () => undefined) : bytes());
}

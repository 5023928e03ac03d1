import { crc32 } from "node:zlib";

/** A checksum of four bytes, the six that it is of, and "YZ". */
const FOOTER_BYTES = 12;

/** The bytes of an xz file, less the zeros between its streams. No piece has bytes of two streams. */
export async function* cutAfterFooters(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  /** The last bytes of the stream at hand, in which a footer may have begun. Between two streams there are none. */
  let tail = Buffer.alloc(0);
  for await (const chunk of chunks) {
    let rest = chunk;
    while (rest.length > 0) {
      const start = tail.length > 0 ? 0 : rest.findIndex((byte) => byte !== 0);
      if (start < 0) break;
      const bytes = Buffer.concat([tail, rest.subarray(start)]);
      const end = endOfFooter(bytes);
      yield bytes.subarray(tail.length, end);
      rest = bytes.subarray(end ?? bytes.length);
      tail = end === undefined ? bytes.subarray(1 - FOOTER_BYTES) : Buffer.alloc(0);
    }
  }
  if (tail.length > 0) throw new Error("unexpected end of file");
}

function endOfFooter(bytes: Buffer): number | undefined {
  for (let at = bytes.indexOf("YZ", FOOTER_BYTES - 2); at >= 0; at = bytes.indexOf("YZ", at + 1))
    if (crc32(bytes.subarray(at - 6, at)) === bytes.readUInt32LE(at - 10)) return at + 2;
  return undefined;
}

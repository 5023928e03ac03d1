import { Decompress } from "fzstd";
import xxhash from "xxhash-wasm";

const MAGIC = 0xfd2fb528;

/**
 * The library verifies no checksum, and unpacks all that it is given at once. So this walks the frames (RFC 8878), and
 * hands it a block at a time.
 */
export async function* unpackZstd(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const { create64 } = await xxhash();
  const source = chunks[Symbol.asyncIterator]();
  let held = Buffer.alloc(0);
  const has = async (count: number): Promise<boolean> => {
    while (held.length < count) {
      const { done, value } = await source.next();
      if (done) return false;
      held = Buffer.concat([held, value]);
    }
    return true;
  };
  const take = async (count: number): Promise<Buffer> => {
    if (!(await has(count))) throw new Error("unexpected end of file");
    const taken = held.subarray(0, count);
    held = held.subarray(count);
    return taken;
  };

  while (await has(1)) {
    const magic = await take(4);
    if (magic.readUInt32LE() >>> 4 === 0x184d2a5) {
      for (let left = (await take(4)).readUInt32LE(); left > 0; left -= 2 ** 16)
        await take(Math.min(left, 2 ** 16));
      continue;
    }
    if (magic.readUInt32LE() !== MAGIC) throw new Error("something else follows its end");
    const flags = (await take(1)).readUInt8();
    const blocks: Uint8Array[] = [];
    const decoder = new Decompress((block) => blocks.push(block));
    const hash = create64();
    let before = Buffer.concat([magic, Buffer.of(flags), await take(restOfHeader(flags))]);
    for (let isLast = false; !isLast; before = Buffer.alloc(0)) {
      const header = await take(3);
      const bits = header.readUIntLE(0, 3);
      isLast = (bits & 1) === 1;
      const isOneByteRepeated = ((bits >> 1) & 3) === 1;
      const content = await take(isOneByteRepeated ? 1 : bits >> 3);
      const checksum = await take(isLast && flags & 4 ? 4 : 0);
      decoder.push(Buffer.concat([before, header, content, checksum]), isLast);
      for (const block of blocks) hash.update(block);
      if (checksum.length > 0 && BigInt(checksum.readUInt32LE()) !== BigInt.asUintN(32, hash.digest()))
        throw new Error("it is damaged");
      yield* blocks.splice(0);
    }
  }
}

/** The bytes for the window, the dictionary and the size. */
function restOfHeader(flags: number): number {
  const isOneSegment = (flags >> 5) & 1;
  return (
    1 - isOneSegment + ([0, 1, 2, 4][flags & 3] as number) + ([isOneSegment, 2, 4, 8][flags >> 6] as number)
  );
}

import { Decompress } from "fzstd";
import xxhash from "xxhash-wasm";

const MAGIC = 0xfd2fb528;
const HAS_CHECKSUM = 4;
/**
 * The library misreads a match that is further back than this. So a frame with a larger window is given a narrow one,
 * past whose start the library reads zeros. Text has none of its own.
 */
const WIDEST_WINDOW = 2 ** 26;
const NARROW = { descriptor: 0x7f, bytes: 60 * 2 ** 20 };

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
    const rest = await take(sizesOf(flags).reduce((sum, size) => sum + size));
    const isNarrowed = windowOf(flags, rest) > WIDEST_WINDOW;
    const frameHeader = isNarrowed ? [flags & HAS_CHECKSUM, NARROW.descriptor] : [flags, ...rest];
    let before = Buffer.of(...magic, ...frameHeader);
    let unpacked = 0;
    for (let isLast = false; !isLast; before = Buffer.alloc(0)) {
      const header = await take(3);
      const bits = header.readUIntLE(0, 3);
      isLast = (bits & 1) === 1;
      const isOneByteRepeated = ((bits >> 1) & 3) === 1;
      const content = await take(isOneByteRepeated ? 1 : bits >> 3);
      const checksum = await take(isLast && flags & HAS_CHECKSUM ? 4 : 0);
      decoder.push(Buffer.concat([before, header, content, checksum]), isLast);
      for (const block of blocks) {
        hash.update(block);
        unpacked += block.length;
        if (isNarrowed && unpacked > NARROW.bytes && block.includes(0))
          throw new Error("it was packed with a window over 64 MiB; pipe it in with zstd -dc --long=31");
      }
      if (checksum.length > 0 && BigInt(checksum.readUInt32LE()) !== BigInt.asUintN(32, hash.digest()))
        throw new Error("it is damaged");
      yield* blocks.splice(0);
    }
  }
}

/** The bytes that a frame's header has for the window, the dictionary and the size. */
function sizesOf(flags: number): [number, number, number] {
  const isOneSegment = (flags >> 5) & 1;
  return [1 - isOneSegment, [0, 1, 2, 4][flags & 3] as number, [isOneSegment, 2, 4, 8][flags >> 6] as number];
}

/** How far back a match may be, by the rest of a frame's header. */
function windowOf(flags: number, rest: Buffer): number {
  const [ofWindow, ofDictionary] = sizesOf(flags);
  if (rest.subarray(ofWindow, ofWindow + ofDictionary).some(Boolean))
    throw new Error("it was packed with a dictionary; pipe it in with zstd -dc -D DICTIONARY");
  if (ofWindow === 0) return rest.subarray(ofDictionary).reduceRight((size, byte) => size * 256 + byte, 0);
  const descriptor = rest.readUInt8();
  return 2 ** (10 + (descriptor >> 3)) * (1 + (descriptor & 7) / 8);
}

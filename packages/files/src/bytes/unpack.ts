import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";

type Chunks = AsyncIterable<Uint8Array>;

/** `mark` is of the first bytes, in hex. Each library is loaded only for a file that needs it. */
export const packings = [
  { name: "gzip", mark: /^1f8b/, unpack: unpackGzip },
  { name: "bzip2", mark: /^425a683[1-9](314159|177245)/, unpack: unpackBzip2 },
  { name: "xz", mark: /^fd377a585a00/, unpack: unpackXz },
  { name: "zstd", mark: /^(28b52ffd|5.2a4d18)/, unpack: unpackZstd },
] as const;

function unpackGzip(chunks: Chunks): Chunks {
  return pipeline(chunks, createGunzip({ chunkSize: 2 ** 18 }), () => undefined);
}

async function* unpackBzip2(chunks: Chunks): Chunks {
  const { default: unbzip2 } = await import("@openpgp/unbzip2-stream");
  const source = chunks[Symbol.asyncIterator]();
  try {
    // The library fails when it is cancelled.
    yield* unbzip2(toWebStream(() => source.next())).values({ preventCancel: true });
  } catch (error) {
    throw error instanceof TypeError ? new Error("unexpected end of file") : error;
  }
}

/** The library stops at the end of a stream, and drops what else it was given. So each stream gets its own. */
async function* unpackXz(chunks: Chunks): Chunks {
  const [{ default: xz }, { cutAfterFooters }] = await Promise.all([
    import("xz-decompress"),
    import("./xz-footers.js"),
  ]);
  const pieces = cutAfterFooters(chunks);
  for (let first = await pieces.next(); !first.done; first = await pieces.next()) {
    const held = [first];
    try {
      yield* new xz.XzReadableStream(toWebStream(async () => held.pop() ?? pieces.next()));
    } catch (error) {
      // The library gives the code of xz only within its message.
      const code = /error code (\d+)/.exec((error as Error).message)?.[1];
      if (!code) throw error;
      if (code === "3" || code === "4")
        throw new Error("its dictionary is over 64 MiB; pipe it in with xz -dc");
      throw new Error(
        Number(code) <= 6
          ? "it has a check or a filter that is not supported; pipe it in with xz -dc"
          : "it is damaged",
      );
    }
  }
}

async function* unpackZstd(chunks: Chunks): Chunks {
  yield* (await import("./unpack-zstd.js")).unpackZstd(chunks);
}

/** It reads nothing ahead. */
function toWebStream(next: () => Promise<IteratorResult<Uint8Array, void>>): ReadableStream<Uint8Array> {
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const result = await next();
    if (result.done) controller.close();
    else controller.enqueue(result.value);
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

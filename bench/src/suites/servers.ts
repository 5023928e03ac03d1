import assert from "node:assert/strict";
import { blocksBuild } from "../builds.js";
import { fresh, inBatches, uris } from "../data.js";
import { alternate, compared, type Result, seconds } from "../measure.js";
import type { Stage } from "../stage.js";

/** Two clients stream new URIs into one register of blocks, through a server each or through the same one. */
export async function* servers(stage: Stage): AsyncGenerator<Result, void> {
  const inputs = [1, 2].map((seed) => [...uris(stage.scaled(1_000_000), seed)]);
  const total = inputs.flat().length;
  const through = async (urls: string[]): Promise<number> => {
    let sum = 0n;
    const copies = inputs.map(fresh);
    const stream = async (url: string, i: number): Promise<void> => {
      const batches = inBatches(copies[i] as string[], 10_000);
      for await (const ids of blocksBuild.createClient({ url }).uris().streamBatches(batches))
        for (const id of ids) sum += id;
    };
    const time = await seconds(() => Promise.all(urls.map(stream)));
    assert.equal(sum, BigInt((total * (total + 1)) / 2));
    return total / time;
  };
  const withServer = (work: (url: string) => Promise<number>): Promise<number> =>
    stage.withServer(({ url }) => work(url), [], blocksBuild);
  const figures = await alternate(stage.rounds, {
    blocks: () => stage.reset().then(() => withServer((a) => withServer((b) => through([a, b])))),
    "one server": () => stage.reset().then(() => withServer((url) => through([url, url]))),
  });
  yield compared("New URIs through two servers at once", figures, { "one server": 0.7 });
}

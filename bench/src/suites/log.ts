import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Client } from "@idem/client";
import { type Build, blocksBuild, ownBuild } from "../builds.js";
import { fresh, inBatches, random, uris } from "../data.js";
import { type Figure, type Result, seconds, single, summarize } from "../measure.js";
import type { Stage } from "../stage.js";

const BATCH = 10_000;

/** One register of blocks, measured at each of these sizes as it grows. */
export async function* log(stage: Stage, millions: number[]): AsyncGenerator<Result, void> {
  const count = stage.scaled(1_000_000);
  const stems = [...uris(count)];
  /** The value of the ID `n + 1`. */
  const uriAt = (n: number): string => `${stems[n % count]}${n < count ? "" : `-${Math.floor(n / count)}`}`;
  const pausesFile = join(stage.directory, "longest-pause");
  const tellPause = `data:text/javascript,import { monitorEventLoopDelay } from "node:perf_hooks"; import { writeFileSync } from "node:fs";
    const delay = monitorEventLoopDelay({ resolution: 1 }); process.on("SIGUSR2", () => delay.enable());
    process.on("exit", () => writeFileSync(${JSON.stringify(pausesFile)}, String(delay.max / 1e6)))`;
  const withClient = <Value>(
    work: (client: Client, pid: number) => Promise<Value>,
    build: Build = blocksBuild,
  ): Promise<Value> => stage.withServer(({ url, pid }) => work(build.createClient({ url }), pid), [], build);

  let stored = 0;
  /** Gives the rate. Each ID is checked. */
  const send = async (
    client: Client,
    places: Iterable<number[]>,
    values: Iterable<string[]>,
  ): Promise<number> => {
    let done = 0;
    const expected = places[Symbol.iterator]();
    const time = await seconds(async () => {
      for await (const ids of client.uris().streamBatches(values)) {
        assert((expected.next().value as number[]).every((place, i) => Number(ids[i]) === place + 1));
        done += ids.length;
      }
    });
    return done / time;
  };
  const timed = (client: Client, places: number[]): Promise<number> =>
    send(client, inBatches(places, BATCH), inBatches(fresh(places.map(uriAt)), BATCH));
  function* upTo<Item>(end: number, make: (n: number) => Item, start = stored): Generator<Item[], void> {
    for (let from = start; from < end; from += BATCH)
      yield Array.from({ length: BATCH }, (_, i) => make(from + i));
  }

  await stage.reset();
  const emptyMiB = await stage.withServer(async (server) => server.peakMiB(), [], blocksBuild);
  const next = random(5);
  let first: Record<"new" | "known", Figure> | undefined;
  for (const size of millions.map((n) => n * count)) {
    const on = `on ${size.toLocaleString("en")} values`;
    const fill = (client: Client, pid: number): Promise<number> => {
      process.kill(pid, "SIGUSR2");
      return send(
        client,
        upTo(size, (n) => n),
        upTo(size, uriAt),
      );
    };
    const filling = await withClient(fill, { ...blocksBuild, nodeFlags: ["--import", tellPause] });
    const pauseMs = Number(readFileSync(pausesFile, "utf8"));
    stored = size;
    await stage.settle();

    const samples = {
      new: [] as number[],
      known: [] as number[],
      open: [] as number[],
      bytes: [] as number[],
    };
    for (let round = 0; round < stage.rounds; round++) {
      // Unlike `blocksBuild`, this does not wait for the index.
      await stage.withServer(
        async (server) => {
          const client = ownBuild.createClient({ url: server.url, retry: { attemptTimeoutMs: Infinity } });
          samples.open.push(stored / (await seconds(() => client.uris().lookup("urn:none"))));
          samples.bytes.push(((server.peakMiB() - emptyMiB) * 2 ** 20) / stored);
          samples.known.push(
            await timed(
              client,
              Array.from({ length: count }, () => Math.floor(next() * stored)),
            ),
          );
          samples.new.push(
            await timed(
              client,
              Array.from({ length: count }, (_, i) => stored + i),
            ),
          );
          stored += count;
        },
        [],
        { ...blocksBuild, layout: undefined },
      );
    }
    const asked = Array.from({ length: count / 10 }, () => BigInt(1 + Math.floor(next() * stored)));
    const resolving = await withClient(async (client) => {
      const resolve = async (): Promise<void> => {
        const values = await client.uris().resolveMany(asked);
        assert(asked.every((id, i) => values[i] === uriAt(Number(id) - 1)));
      };
      return asked.length / (await seconds(resolve));
    });
    const [register] = (await withClient((client) => client.admin.stats())).registers;
    assert(register?.rows === stored && register.bytes);

    const rates = { new: summarize(samples.new), known: summarize(samples.known) };
    first ??= rates;
    for (const state of ["new", "known"] as const) {
      const value = rates[state].median / first[state].median;
      const targets = rates === first ? [] : [{ name: "× the first size", value, least: 0.8 }];
      yield {
        work: `URIs that are ${state}, ${on}`,
        unit: "a second",
        figures: { blocks: rates[state] },
        targets,
      };
    }
    const [opening, disk, index] = [
      summarize(samples.open),
      register.bytes / stored,
      register.indexBytes / stored,
    ];
    yield {
      work: `Filling, resolving and opening, ${on}`,
      unit: "a second",
      figures: { ...single({ filling, resolving }), opening },
      targets: [{ name: "opened a second", value: opening.median, least: 3e6 }],
    };
    yield {
      work: `Space ${on}`,
      unit: "bytes a value",
      figures: { ...single({ disk, index }), "the server's growth": summarize(samples.bytes) },
      targets: [
        { name: "on disk", value: disk, most: 45 },
        { name: "in the index", value: index, most: 28 },
      ],
    };
    const growthMs = await longestGrowth(size);
    yield {
      work: `The longest pause, filling up to ${size.toLocaleString("en")}`,
      unit: "ms",
      figures: single({ "of the event loop": pauseMs, "of an index alone": growthMs }),
      targets: [{ name: "ms of an index alone", value: growthMs, most: 50 }],
    };
  }
}

/** The longest time that the server's index takes for one block's hashes, with no other process at work. */
async function longestGrowth(size: number): Promise<number> {
  const file = new URL("../../../packages/server/dist/blocks/hash-index.js", import.meta.url);
  const index = new (await import(file.href)).HashIndex();
  const hashes = new Int32Array(64 * 4);
  let longest = 0;
  while (index.size < size) {
    crypto.getRandomValues(hashes);
    const start = performance.now();
    index.warm(hashes, 0, 64);
    for (let i = 0; i < 64; i++) index.add(hashes, i);
    longest = Math.max(longest, performance.now() - start);
  }
  return longest;
}

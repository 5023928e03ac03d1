import assert from "node:assert/strict";
import type { Register } from "@idem/client";
import type { Build } from "../builds.js";
import { fresh, inBatches, random, shuffled } from "../data.js";
import {
  bestDrive,
  CAPACITY,
  checkIds,
  type Drive,
  describeDrive,
  jsonKind,
  type Kind,
  runLibrary,
  uriKind,
} from "../libraries.js";
import { alternate, compared, type Result, seconds } from "../measure.js";
import type { Stage } from "../stage.js";

/** The multiples of the others that blocks are to reach. */
type Targets = Record<"new" | "known", Record<string, number>>;

export const uris = (stage: Stage): AsyncIterable<Result> =>
  streamed(stage, uriKind, stage.scaled(1_000_000), {
    new: { "uri-register": 4 },
    known: { "uri-register": 6 },
  });
export const json = (stage: Stage): AsyncIterable<Result> =>
  streamed(stage, jsonKind, stage.scaled(200_000), {
    new: { rows: 1.25 },
    known: { rows: 1.5 },
  });

/** Runs `work` on a register of a server that was just started, with a new client. */
function withRegister<Result>(
  stage: Stage,
  build: Build,
  kind: Kind,
  work: (register: Register<string>) => Promise<Result>,
): Promise<Result> {
  return stage.withServer(
    ({ url }) => work(kind.register(build.createClient({ url }))),
    [`--cache-entries=${CAPACITY}`],
    build,
  );
}

/** Streams values through Idem with every cache cold. */
export function runIdem(
  stage: Stage,
  build: Build,
  kind: Kind,
  all: readonly string[],
): Promise<{ rate: number; ids: BigInt64Array }> {
  return withRegister(stage, build, kind, async (register) => {
    const [batches, ids] = [
      inBatches(fresh(all), kind === uriKind ? 10_000 : 3000),
      new BigInt64Array(all.length),
    ];
    let done = 0;
    const time = await seconds(async () => {
      for await (const part of register.streamBatches(batches)) {
        ids.set(part, done);
        done += part.length;
      }
    });
    checkIds(all, ids);
    return { rate: all.length / time, ids };
  });
}

export function tune(start: number, measure: (drive: Drive) => Promise<number>): Promise<Drive> {
  return bestDrive({ batch: start, concurrency: 4, connections: 4 }, ["batch", "concurrency"], measure);
}

/** New values into an empty table; the same again; and then back from their IDs. */
async function* streamed(
  stage: Stage,
  kind: Kind,
  count: number,
  targets: Targets,
): AsyncGenerator<Result, void> {
  const all = [...kind.generate(count)];
  const sample = all.slice(0, kind === uriKind ? count / 4 : count / 10);
  // json-register is too slow to be given all, and a smaller table only helps it.
  const forPeer = kind === uriKind ? all : all.slice(0, count / 4);
  const startBatch = sample.length / 16;
  const onEmpty = (run: () => Promise<number>): Promise<number> => stage.reset().then(run);
  const settled = (run: () => Promise<number>): Promise<number> => stage.settle().then(run);
  const peer = (values: string[], drive: Drive) => (): Promise<number> =>
    runLibrary(stage, kind, values, drive);

  const forNew = stage.peers && (await tune(startBatch, (drive) => onEmpty(peer(sample, drive))));
  const forKnown = stage.peers && (await tune(startBatch, (drive) => peer(shuffled(sample), drive)()));

  const filling = stage.eachBuild((build) =>
    onEmpty(async () => (await runIdem(stage, build, kind, all)).rate),
  );
  if (forNew) filling[kind.peer] = () => onEmpty(peer(forPeer, forNew));
  yield compared(
    `New ${kind.noun}, streamed`,
    await alternate(stage.rounds, filling),
    targets.new,
    forNew && describeDrive(forNew),
  );

  await stage.reset();
  const given = new Map<Build, BigInt64Array>();
  for (const build of stage.builds) given.set(build, (await runIdem(stage, build, kind, all)).ids);
  const order = shuffled(all.keys());
  const mixed = order.map((place) => all[place] as string);
  const finding = stage.eachBuild((build) =>
    settled(async () => {
      const { rate, ids } = await runIdem(stage, build, kind, mixed);
      assert(order.every((place, i) => ids[i] === given.get(build)?.[place]));
      return rate;
    }),
  );
  if (forNew && forKnown) {
    await peer(forPeer, forNew)();
    finding[kind.peer] = () => settled(peer(shuffled(forPeer), forKnown));
  }
  yield compared(
    `Known ${kind.noun}, shuffled, after a restart`,
    await alternate(stage.rounds, finding),
    targets.known,
    forKnown && describeDrive(forKnown),
  );

  const next = random(3);
  const places = all.map(() => Math.floor(next() * count));
  const resolving = stage.eachBuild((build) =>
    withRegister(stage, build, kind, async (register) => {
      const ids = places.map((place) => given.get(build)?.[place] as bigint);
      let values: (string | undefined)[] = [];
      const time = await seconds(async () => {
        values = await register.resolveMany(ids);
      });
      // JSON comes back in canonical form, which here has the length of the original.
      assert(
        places.every((place, i) =>
          kind === uriKind ? values[i] === all[place] : values[i]?.length === all[place]?.length,
        ),
      );
      return count / time;
    }),
  );
  yield compared(`Resolving IDs of ${kind.noun}, in random order`, await alternate(stage.rounds, resolving), {
    rows: 0.6,
  });

  const exporting = stage.eachBuild((build) =>
    withRegister(stage, build, kind, async (register) => {
      let entries = 0;
      const time = await seconds(async () => {
        for await (const { value } of register.export()) if (value) entries++;
      });
      assert.equal(entries, count);
      return count / time;
    }),
  );
  yield compared(`Exporting ${kind.noun}`, await alternate(stage.rounds, exporting), { rows: 1.5 });
}

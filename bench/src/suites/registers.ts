import assert from "node:assert/strict";
import { createClient } from "@idem/client";
import { bareCopy } from "../copy-floor.js";
import { fresh, inBatches } from "../data.js";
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
import { alternate, type Contenders, compared, type Result, seconds } from "../measure.js";
import type { Stage } from "../stage.js";

const drives: Drive[] = [1000, 10_000].flatMap((batch) =>
  [1, 2, 4].map((concurrency) => ({ batch, concurrency, connections: concurrency })),
);

export const uris = (stage: Stage): AsyncIterable<Result> =>
  streamed(stage, uriKind, stage.scaled(1_000_000));
export const json = (stage: Stage): AsyncIterable<Result> => streamed(stage, jsonKind, stage.scaled(200_000));

/** New values into an empty table, and then the same again with every cache cold. */
async function* streamed(stage: Stage, kind: Kind, count: number): AsyncGenerator<Result, void> {
  const all = [...kind.generate(count)];
  let lastIds: BigInt64Array | undefined;
  const idem = (): Promise<number> =>
    stage.withServer(
      async ({ url }) => {
        const [values, ids] = [fresh(all), new BigInt64Array(count)];
        const register = kind.register(createClient({ url }));
        let done = 0;
        const time = await seconds(async () => {
          for await (const part of register.streamBatches(
            inBatches(values, kind === uriKind ? 10_000 : 3000),
          )) {
            ids.set(part, done);
            done += part.length;
          }
        });
        if (lastIds) assert.deepEqual(ids, lastIds);
        else checkIds(all, ids);
        lastIds = ids;
        return count / time;
      },
      [`--cache-entries=${CAPACITY}`],
    );
  const onEmpty = (run: () => Promise<number>) => async (): Promise<number> => {
    await stage.reset();
    lastIds = undefined;
    return run();
  };
  const copy = (): Promise<number> =>
    stage.withServer(async () => {
      const values = fresh(all);
      return count / (await seconds(() => bareCopy(stage.sql, values)));
    });

  const sample = all.slice(0, count / 10);
  const tune = (wrap: typeof onEmpty): Promise<Drive> =>
    bestDrive(drives, (drive) => wrap(() => runLibrary(stage, kind, sample, drive))());
  const forNew = stage.peers && (await tune(onEmpty));
  const forKnown = stage.peers && (await tune((run) => run));

  const filling: Contenders = { Idem: onEmpty(idem) };
  if (forNew) filling[kind.peer] = onEmpty(() => runLibrary(stage, kind, all, forNew));
  if (kind === uriKind) filling["bare COPY"] = onEmpty(copy);
  const figures = await alternate(stage.rounds, filling);
  yield compared(
    `New ${kind.noun}, streamed`,
    figures,
    { [kind.peer]: 1.5, "bare COPY": 0.7 },
    forNew && describeDrive(forNew),
  );

  await onEmpty(idem)();
  const finding: Contenders = { Idem: idem };
  if (forNew && forKnown) {
    await runLibrary(stage, kind, all, forNew);
    finding[kind.peer] = () => runLibrary(stage, kind, all, forKnown);
  }
  // Each run starts on tables that are vacuumed, and pays for nothing that the last left behind.
  const settled = Object.entries(finding).map(([name, run]) => [
    name,
    () =>
      stage.sql
        .query("vacuum analyze")
        .then(() => stage.sql.query("checkpoint"))
        .then(run),
  ]);
  const known = await alternate(stage.rounds, Object.fromEntries(settled));
  yield compared(
    `Known ${kind.noun}, every cache cold`,
    known,
    { [kind.peer]: 2 },
    forKnown && describeDrive(forKnown),
  );
}

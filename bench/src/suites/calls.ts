import { type Build, blocksBuild, ownBuild } from "../builds.js";
import { fresh, uris } from "../data.js";
import { bestDrive, checkIds, type Drive, describeDrive, runLibrary, uriKind } from "../libraries.js";
import { alternate, compared, type Figure, percentile, type Result, seconds, summarize } from "../measure.js";
import { IDEM, type Stage, withProcess } from "../stage.js";
import { runCommand } from "./files.js";

const AT_ONCE = 256;

export async function* singles(stage: Stage): AsyncGenerator<Result, void> {
  const all = [...uris(stage.scaled(200_000))];
  const contenders = stage.eachBuild(async (build) => {
    await stage.reset();
    return stage.withServer(
      async ({ url }) => {
        const [register, values, ids] = [build.createClient({ url }).uris(), fresh(all), [] as bigint[]];
        let next = 0;
        const work = async (): Promise<void> => {
          for (let i = next++; i < values.length; i = next++)
            ids[i] = await register.register(values[i] as string);
        };
        const time = await seconds(() => Promise.all(Array.from({ length: AT_ONCE }, work)));
        checkIds(all, ids);
        return all.length / time;
      },
      [],
      build,
    );
  });
  const peer = async (drive: Drive): Promise<number> => {
    await stage.reset();
    return runLibrary(stage, uriKind, all.slice(0, all.length / 10), drive);
  };
  const drive =
    stage.peers &&
    (await bestDrive({ batch: 1, concurrency: AT_ONCE, connections: 32 }, ["connections"], peer));
  if (drive) contenders[uriKind.peer] = () => peer(drive);
  yield compared(
    "Single calls for new URIs, 256 at once",
    await alternate(stage.rounds, contenders),
    { rows: 1 },
    drive && describeDrive(drive),
  );
}

/** The times of lone calls for new URIs, in ms. */
async function timeLoneCalls(
  stage: Stage,
  build: Build,
  bulk: string,
): Promise<Record<"idle" | "during a bulk load", number[]>> {
  await stage.reset();
  return stage.withServer(
    async ({ url }) => {
      const register = build.createClient({ url }).uris();
      const values = uris(Infinity);
      const sample = async (more: (done: number) => boolean): Promise<number[]> => {
        const times: number[] = [];
        while (more(times.length)) {
          const start = performance.now();
          await register.register(values.next().value as string);
          times.push(performance.now() - start);
        }
        return times;
      };
      await sample((done) => done < stage.scaled(2000));
      const lone = await sample((done) => done < stage.scaled(2000));
      let loading = true;
      const load = runCommand(["ingest", bulk, "--url", url], build.command).finally(() => {
        loading = false;
      });
      const [during] = await Promise.all([sample(() => loading), load]);
      return { idle: lone, "during a bulk load": during };
    },
    [],
    build,
  );
}

export async function* latency(stage: Stage): AsyncGenerator<Result, void> {
  const bulk = stage.file("bulk.txt", [...uris(stage.scaled(1_000_000), 2)].join("\n"));
  const runs: ({ build: Build } & Awaited<ReturnType<typeof timeLoneCalls>>)[] = [];
  for (let round = 0; round < stage.rounds; round++)
    for (const build of round % 2 ? stage.builds.toReversed() : stage.builds)
      runs.push({ build, ...(await timeLoneCalls(stage, build, bulk)) });
  for (const state of ["idle", "during a bulk load"] as const) {
    for (const share of [0.5, 0.99]) {
      const figureOf = (build: Build): Figure =>
        summarize(runs.filter((run) => run.build === build).map((run) => percentile(run[state], share)));
      const value = figureOf(blocksBuild).median / figureOf(ownBuild).median;
      yield {
        work: `A lone call for a new URI, ${state}, p${share * 100}`,
        unit: "ms",
        figures: Object.fromEntries(stage.builds.map((build) => [build.name, figureOf(build)])),
        targets: state === "idle" ? [{ name: "× rows", value, most: 1 }] : [],
      };
    }
  }

  const timeToReady = (run: (work: () => Promise<number>) => Promise<number>) => (): Promise<number> => {
    const start = performance.now();
    return run(async () => performance.now() - start);
  };
  const embedded = timeToReady((work) =>
    withProcess([IDEM, "serve", "--port=0", "--log-level=warn", `--data-dir=${stage.directory}/own`], work),
  );
  await embedded();
  const figures = await alternate(stage.rounds, {
    "with a database URL": timeToReady((work) => stage.withServer(work)),
    embedded,
  });
  yield { work: "Start-up", unit: "ms", figures, targets: [] };
}

import { createClient } from "@idem/client";
import { fresh, uris } from "../data.js";
import { bestDrive, checkIds, describeDrive, runLibrary, uriKind } from "../libraries.js";
import { alternate, type Contenders, compared, type Result, reported, seconds } from "../measure.js";
import { IDEM, type Stage, withProcess } from "../stage.js";
import { runCommand } from "./files.js";

const AT_ONCE = 256;

export async function* singles(stage: Stage): AsyncGenerator<Result, void> {
  const all = [...uris(stage.scaled(200_000))];
  const contenders: Contenders = {
    async Idem() {
      await stage.reset();
      return stage.withServer(async ({ url }) => {
        const [register, values, ids] = [createClient({ url }).uris(), fresh(all), [] as bigint[]];
        let next = 0;
        const work = async (): Promise<void> => {
          for (let i = next++; i < values.length; i = next++)
            ids[i] = await register.register(values[i] as string);
        };
        const time = await seconds(() => Promise.all(Array.from({ length: AT_ONCE }, work)));
        checkIds(all, ids);
        return all.length / time;
      });
    },
  };
  const drives = [4, 16, 64].map((connections) => ({ batch: 1, concurrency: AT_ONCE, connections }));
  const peer = async (drive: (typeof drives)[0]): Promise<number> => {
    await stage.reset();
    return runLibrary(stage, uriKind, all.slice(0, all.length / 10), drive);
  };
  const drive = stage.peers && (await bestDrive(drives, peer));
  if (drive) contenders[uriKind.peer] = () => peer(drive);
  yield compared(
    "Single calls for new URIs, 256 at once",
    await alternate(stage.rounds, contenders),
    { [uriKind.peer]: 10 },
    drive && describeDrive(drive),
  );
}

export async function* latency(stage: Stage): AsyncGenerator<Result, void> {
  await stage.reset();
  const bulk = stage.file("bulk.txt", [...uris(stage.scaled(1_000_000), 2)].join("\n"));
  yield* await stage.withServer(async ({ url }) => {
    const register = createClient({ url }).uris();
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
    const lone = await sample((done) => done < stage.scaled(3000));
    let loading = true;
    const load = runCommand(["ingest", bulk, "--url", url]).finally(() => {
      loading = false;
    });
    const [during] = await Promise.all([sample(() => loading), load]);
    return [
      reported("A lone call for a new URI", "ms", lone, [0.5, 0.99]),
      reported("The same during a bulk load", "ms", during, [0.5, 0.99]),
    ];
  });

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

import assert from "node:assert/strict";
import { blocksBuild } from "../builds.js";
import { uris } from "../data.js";
import { CAPACITY, checkIds, type Drive, describeDrive, uriKind } from "../libraries.js";
import { alternate, compared, type Result } from "../measure.js";
import type { Stage } from "../stage.js";
import { tune } from "./registers.js";

/** From a polars column of URIs to one of IDs, in the same Python. */
export async function* python(stage: Stage): AsyncGenerator<Result, void> {
  if (!stage.peers) return;
  const all = [...uris(stage.scaled(1_000_000))];
  const run = async (values: string[], url: string, drive?: Drive): Promise<number> => {
    const args = [
      `${stage.directory}/postgres`,
      CAPACITY,
      stage.file("column.json", JSON.stringify(values)),
      url,
    ];
    const result = await stage.peers?.call<{ rate: number; ids: number[] }>(
      "column",
      ...args,
      drive?.batch,
      drive?.concurrency,
    );
    assert(result);
    checkIds(values, result.ids);
    return result.rate;
  };
  const idem = (): Promise<number> => stage.withServer(({ url }) => run(all, url), [], blocksBuild);
  const fromEmpty = (work: () => Promise<number>) => (): Promise<number> => stage.reset().then(work);
  const sample = all.slice(0, all.length / 4);
  const work = `A polars column of ${all.length.toLocaleString("en")}`;

  const forNew = await tune(all.length / 64, (drive) => fromEmpty(() => run(sample, "", drive))());
  const filling = { blocks: fromEmpty(idem), [uriKind.peer]: fromEmpty(() => run(all, "", forNew)) };
  yield compared(
    `${work} new URIs`,
    await alternate(stage.rounds, filling),
    { [uriKind.peer]: 4 },
    describeDrive(forNew),
  );

  await idem();
  await run(all, "", forNew);
  await stage.settle();
  const forKnown = await tune(all.length / 64, (drive) => run(sample, "", drive));
  const finding = { blocks: idem, [uriKind.peer]: () => run(all, "", forKnown) };
  yield compared(
    `${work} known URIs`,
    await alternate(stage.rounds, finding),
    { [uriKind.peer]: 2 },
    describeDrive(forKnown),
  );

  yield await callsAtOnce(stage, all.slice(0, 3000));
}

async function callsAtOnce(stage: Stage, values: string[]): Promise<Result> {
  const path = stage.file("calls.json", JSON.stringify(values));
  const run = async ({ url }: { url: string }): Promise<number> => {
    const result = await stage.peers?.call<{ seconds: number; ids: number[] }>("calls_at_once", path, url);
    assert(result);
    checkIds(values, result.ids);
    return result.seconds * 1000;
  };
  const figures = await alternate(stage.rounds, {
    Idem: () => stage.reset().then(() => stage.withServer(run)),
  });
  assert(figures.Idem);
  return {
    work: `${values.length.toLocaleString("en")} calls of AsyncClient at once, each for a new URI`,
    unit: "ms",
    figures,
    targets: [{ name: "ms", value: figures.Idem.median, most: 2000 }],
  };
}

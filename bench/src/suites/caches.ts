import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { createClient as createRpcClient } from "@connectrpc/connect";
import { createGrpcTransport } from "@connectrpc/connect-node";
import { createClient } from "@idem/client";
import { UriService } from "@idem/client/proto";
import { fresh, inBatches, uris, zipf } from "../data.js";
import {
  bestDrive,
  CAPACITY,
  checkIds,
  describeDrive,
  jsonKind,
  type Kind,
  runLibrary,
  uriKind,
} from "../libraries.js";
import { alternate, type Contenders, compared, type Result, seconds } from "../measure.js";
import { type Stage, withProcess } from "../stage.js";

const BATCH = 1000;

/** A Zipf mix over values that all fit in each cache. */
export async function* caches(stage: Stage): AsyncGenerator<Result, void> {
  await stage.reset();
  yield await inProcess(stage, uriKind, stage.scaled(1_000_000));
  yield await inProcess(stage, jsonKind, stage.scaled(200_000));
  yield await inServer(stage);
}

function inProcess(stage: Stage, kind: Kind, count: number): Promise<Result> {
  const distinct = [...kind.generate(count / 20)];
  const mix = zipf(distinct, count);
  return stage.withServer(async ({ url }) => {
    const register = kind.register(createClient({ url, cache: { maxEntries: CAPACITY, maxBytes: 2 ** 30 } }));
    await register.registerMany(distinct);
    const contenders: Contenders = {
      async Idem() {
        const [values, ids] = [fresh(mix), new BigInt64Array(count)];
        const time = await seconds(async () => {
          for (let at = 0; at < count; at += BATCH)
            ids.set(await register.registerMany(values.slice(at, at + BATCH)), at);
        });
        checkIds(mix, ids);
        return count / time;
      },
    };
    const drive =
      stage.peers &&
      (await bestDrive({ batch: 5000, concurrency: 2, connections: 2 }, ["batch", "concurrency"], (drive) =>
        runLibrary(stage, kind, mix.slice(0, count / 4), drive, distinct),
      ));
    if (drive) contenders[kind.peer] = () => runLibrary(stage, kind, mix, drive, distinct);
    return compared(
      `Hits in the SDK's cache, ${kind.noun}`,
      await alternate(stage.rounds, contenders),
      { [kind.peer]: 2 },
      drive && describeDrive(drive),
    );
  });
}

async function inServer(stage: Stage): Promise<Result> {
  const distinct = [...uris(stage.scaled(50_000))];
  const mix = zipf(distinct, stage.scaled(2_000_000));
  const stream = async (baseUrl: string, values: string[]): Promise<number> => {
    const client = createRpcClient(UriService, createGrpcTransport({ baseUrl }));
    async function* requests(): AsyncGenerator<{ uris: string[] }, void> {
      for (const batch of inBatches(values, BATCH)) yield { uris: batch };
    }
    let answered = 0;
    const time = await seconds(async () => {
      for await (const { ids } of client.streamRegisterUris(requests()))
        answered += ids.includes(0n) ? 0 : ids.length;
    });
    assert.equal(answered, values.length);
    return answered / time;
  };
  const run = async ({ url }: { url: string }): Promise<number> => {
    await stream(url, distinct);
    await stream(url, mix.slice(0, mix.length / 10));
    return stream(url, fresh(mix));
  };
  const figures = await alternate(stage.rounds, {
    Idem: () => stage.withServer(run, [`--cache-entries=${CAPACITY}`]),
    "bare Connect": () => withProcess([fileURLToPath(new URL("../connect-floor.js", import.meta.url))], run),
  });
  return compared("Hits in the server's cache, streamed", figures, { "bare Connect": 1 });
}

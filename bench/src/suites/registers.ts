import assert from "node:assert/strict";
import { createClient } from "@idem/client";
import { bareCopy } from "../copy-floor.js";
import { fresh, uris } from "../data.js";
import { alternate, compared, type Result, seconds, summarize } from "../measure.js";
import type { Stage } from "../stage.js";

export async function* registers(stage: Stage): AsyncGenerator<Result, void> {
  const all = [...uris(stage.scaled(1_000_000))];
  const peaks: number[] = [];
  const onEmptyTable = async (work: (url: string, values: string[]) => Promise<void>): Promise<number> => {
    await stage.reset();
    return stage.withServer(async (server) => {
      const values = fresh(all);
      const rate = all.length / (await seconds(() => work(server.url, values)));
      peaks.push(server.peakMiB());
      const { rows } = await stage.sql.query("select count(distinct id)::int from idem.uri_default");
      assert.equal(rows[0].count, all.length);
      return rate;
    });
  };
  const figures = await alternate(stage.rounds, {
    Idem: () =>
      onEmptyTable(async (url, values) => {
        for await (const id of createClient({ url }).uris().stream(values)) assert(id > 0n);
      }),
    "bare COPY": () => onEmptyTable((_, values) => bareCopy(stage.sql, values)),
  });
  yield compared("New URIs, streamed", figures, { "bare COPY": 0.5 });
  const peak = Math.max(...peaks);
  const targets = [{ name: "MiB", value: peak, most: 512 }];
  yield { work: "The server's peak memory", unit: "MiB", figures: { Idem: summarize([peak]) }, targets };
}

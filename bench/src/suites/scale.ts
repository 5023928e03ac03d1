import assert from "node:assert/strict";
import { createClient } from "@idem/client";
import { uris } from "../data.js";
import { type Result, single } from "../measure.js";
import type { Stage } from "../stage.js";

/** One long stream, with the server's default settings, measured at each tenth. */
export async function* scale(stage: Stage): AsyncGenerator<Result, void> {
  const count = stage.scaled(10_000_000);
  await stage.reset();
  const tenths = await stage.withServer(async (server) => {
    const marks: { rate: number; peak: number }[] = [];
    let [done, start] = [0, performance.now()];
    for await (const id of createClient(server).uris().stream(uris(count))) {
      assert(id > 0n);
      if (++done % (count / 10) > 0) continue;
      marks.push({ rate: (count * 100) / (performance.now() - start), peak: server.peakMiB() });
      start = performance.now();
    }
    return marks;
  });
  const [first, last] = [tenths[0], tenths.at(-1)];
  const [table] = (
    await stage.sql.query(`select count(*)::int as rows, avg(octet_length(value))::float8 as text,
    pg_total_relation_size('idem.uri_default')::float8 as bytes, pg_indexes_size('idem.uri_default')::float8 as indexes from idem.uri_default`)
  ).rows;
  assert(first && last && table.rows === count);

  const work = `${count.toLocaleString("en")} URIs streamed`;
  yield {
    work,
    unit: "a second",
    figures: single({ "first tenth": first.rate, "last tenth": last.rate }),
    targets: [{ name: "× the first", value: last.rate / first.rate, least: 0.5 }],
  };
  yield {
    work: "The server's peak memory in that",
    unit: "MiB",
    figures: single({ "first tenth": first.peak, all: last.peak }),
    targets: [
      { name: "MiB", value: last.peak, most: 320 },
      { name: "× the first", value: last.peak / first.peak, most: 1.25 },
    ],
  };
  yield {
    work: "On disk after that",
    unit: "bytes a row",
    figures: single({ all: table.bytes / count, indexes: table.indexes / count, text: table.text }),
    targets: [],
  };
}

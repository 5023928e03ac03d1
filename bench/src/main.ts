import { writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { blocksBuild, loadBaseline, ownBuild } from "./builds.js";
import { drawChart } from "./chart.js";
import type { Result } from "./measure.js";
import { HEADER, toRow } from "./report.js";
import { Stage } from "./stage.js";
import { backup } from "./suites/backup.js";
import { caches } from "./suites/caches.js";
import { latency, singles } from "./suites/calls.js";
import { files, ingest } from "./suites/files.js";
import { graphs } from "./suites/graphs.js";
import { large } from "./suites/large.js";
import { log } from "./suites/log.js";
import { prefixes } from "./suites/prefixes.js";
import { python } from "./suites/python.js";
import { json, uris } from "./suites/registers.js";
import { scale } from "./suites/scale.js";
import { servers } from "./suites/servers.js";
import { spark } from "./suites/spark.js";

const suites: Record<string, (stage: Stage) => AsyncIterable<Result>> = {
  uris,
  json,
  ingest,
  python,
  spark,
  singles,
  caches,
  prefixes,
  scale,
  backup,
  latency,
  files,
  graphs,
  large,
  servers,
  log: (stage) => log(stage, flags.millions.split(",").map(Number)),
};

const { values: flags, positionals } = parseArgs({
  options: {
    quick: { type: "boolean", default: false },
    json: { type: "boolean", default: false },
    chart: { type: "string" },
    millions: { type: "string", default: "1,50" },
    rounds: { type: "string" },
    baseline: { type: "string" },
  },
  allowPositionals: true,
});
const chosen = (positionals.length > 0 ? positionals : Object.keys(suites)).map((name) => {
  if (!suites[name])
    throw new Error(`there is no suite "${name}"; there are ${Object.keys(suites).join(", ")}`);
  return suites[name];
});

const stage = await Stage.open(flags.quick, Number(flags.rounds ?? (flags.quick ? 1 : 3)), [
  blocksBuild,
  ownBuild,
  ...(flags.baseline ? [await loadBaseline(flags.baseline)] : []),
]);
try {
  const machine = {
    node: process.version,
    postgres: (await stage.sql.query("show server_version")).rows[0].server_version,
    cpu: `${cpus().length} × ${cpus()[0]?.model}`,
    memory: `${Math.round(totalmem() / 2 ** 30)} GiB`,
  };
  const text = flags.json ? process.stderr : process.stdout;
  text.write(`${JSON.stringify(machine)}\n\n${HEADER}\n`);
  const results: Result[] = [];
  for (const suite of chosen) {
    for await (const result of suite(stage)) {
      results.push(result);
      text.write(`${toRow(result)}\n`);
    }
  }
  if (flags.chart) writeFileSync(flags.chart, drawChart(results));
  if (flags.json) process.stdout.write(`${JSON.stringify({ machine, results }, null, 2)}\n`);
} finally {
  await stage.close();
}

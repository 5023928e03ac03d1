import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import type { Result } from "./measure.js";
import { HEADER, toRow } from "./report.js";
import { Stage } from "./stage.js";
import { prefixes } from "./suites/prefixes.js";
import { registers } from "./suites/registers.js";

const suites: Record<string, (stage: Stage) => AsyncIterable<Result>> = { registers, prefixes };

const { values: flags, positionals } = parseArgs({
  options: { quick: { type: "boolean", default: false }, json: { type: "boolean", default: false } },
  allowPositionals: true,
});
const chosen = (positionals.length > 0 ? positionals : Object.keys(suites)).map((name) => {
  if (!suites[name])
    throw new Error(`there is no suite "${name}"; there are ${Object.keys(suites).join(", ")}`);
  return suites[name];
});

const stage = await Stage.open(flags.quick);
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
  if (flags.json) process.stdout.write(`${JSON.stringify({ machine, results }, null, 2)}\n`);
} finally {
  await stage.close();
}

import assert from "node:assert/strict";
import { execFile, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { blocksBuild } from "../builds.js";
import { uris } from "../data.js";
import { checkIds } from "../libraries.js";
import { compared, type Result, summarize } from "../measure.js";
import { PYTHON } from "../peers.js";
import type { Stage } from "../stage.js";

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** What `spark_job.py` writes. */
interface Job {
  readonly rates: Record<"new" | "known", number>;
  readonly value: string[];
  readonly id: number[];
}

/** From a file of URIs, through two executors on this machine, to a table with their IDs in the driver. */
export async function* spark(stage: Stage): AsyncGenerator<Result, void> {
  if (!stage.peers || !installSpark()) return;
  const all = [...uris(stage.scaled(1_000_000))];
  const [source, target] = [stage.file("spark.txt", all.join("\n")), stage.file("spark.json", "")];
  const env = { ...process.env, PYTHONPATH: path("../../../clients/python/src") };
  const rounds: Job["rates"][] = [];
  while (rounds.length < stage.rounds) {
    await stage.reset();
    await stage.withServer(
      ({ url }) => promisify(execFile)(PYTHON, [path("../../spark_job.py"), url, source, target], { env }),
      [],
      blocksBuild,
    );
    const job: Job = JSON.parse(readFileSync(target, "utf8"));
    assert(job.value.join("\n") === all.join("\n"), "Spark gave other URIs, or another order");
    checkIds(all, job.id);
    rounds.push(job.rates);
  }
  for (const state of ["new", "known"] as const) {
    const blocks = summarize(rounds.map((rates) => rates[state]));
    yield compared(`A Spark column of ${all.length.toLocaleString("en")} ${state} URIs`, { blocks }, {});
  }
}

function installSpark(): boolean {
  if (spawnSync("java", ["-version"]).status !== 0 && !process.env.JAVA_HOME) {
    console.error("the suite spark did not run: it needs Java 17 or later");
    return false;
  }
  const setup = [path("../../../scripts/setup-python.js"), "requirements-spark.txt"];
  return spawnSync(process.execPath, setup, { stdio: "inherit" }).status === 0;
}

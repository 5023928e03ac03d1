import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { createClient } from "@idem/client";
import { uris } from "../data.js";
import { compared, type Result, seconds, summarize } from "../measure.js";
import type { Stage } from "../stage.js";
import { runCommand } from "./files.js";

const MOST_MIB = 512;

/** Each command has a server that was just started, so that the peak memory is that of its own work. */
export async function* backup(stage: Stage): AsyncGenerator<Result, void> {
  const count = stage.scaled(10_000_000);
  const file = join(stage.directory, "all.idem");
  await stage.reset();
  const registering = await stage.withServer((server) =>
    seconds(async () => {
      for await (const id of createClient(server).uris().stream(uris(count))) assert(id > 0n);
    }),
  );

  async function* measure(command: string, ...args: string[]): AsyncGenerator<Result, void> {
    const run = await stage.withServer(async (server) => ({
      ...(await runCommand([command, ...args, "--url", server.url])),
      serverMiB: server.peakMiB(),
    }));
    assert(run.said.startsWith(`${count} values`), run.said);
    yield compared(
      `\`idem ${command}\` of ${count.toLocaleString("en")} URIs`,
      { Idem: summarize([count / (run.ms / 1000)]), registering: summarize([count / registering]) },
      { registering: 1 },
    );
    yield {
      work: "The peak memory in that",
      unit: "MiB",
      figures: { server: summarize([run.serverMiB]), command: summarize([run.peakMiB]) },
      targets: [
        { name: "MiB in the server", value: run.serverMiB, most: MOST_MIB },
        { name: "MiB in the command", value: run.peakMiB, most: MOST_MIB },
      ],
    };
  }

  const before = await fingerprint(stage);
  yield* measure("backup", file);
  yield* measure("check");
  await stage.reset();
  yield* measure("restore", file);
  assert.deepEqual(await fingerprint(stage), before);
  rmSync(file);
}

/** It differs if any value is missing, or has another ID. */
async function fingerprint(stage: Stage): Promise<unknown> {
  return (await stage.sql.query("select count(*), sum(hashtextextended(value, id)) from idem.uri_default"))
    .rows;
}

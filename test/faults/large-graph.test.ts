import { join } from "node:path";
import { expect, it } from "vitest";
import { range, served, tempDir, tempFile } from "../support/harness.js";

it("is right past what it can remember", async () => {
  const { run } = await served();
  const graph = range(280_000, (i) => `<urn:s${i}> <urn:p${i % 7}> "${i % 270_000}" .\n`).join("");
  const table = join(tempDir(), "g.parquet");
  await run(["encode", tempFile("g.nt", graph), "--output", table]);
  expect((await run(["decode", table])).stdout === graph).toBe(true);
});

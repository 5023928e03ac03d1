import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { eventually, serve, start, tempDir } from "./support/harness.js";

it.each(["SIGINT", "SIGTERM", "SIGHUP"])("leaves the old file, and no draft, after %s", async (signal) => {
  const { url } = await serve();
  const folder = tempDir();
  const output = join(folder, "ids.csv");
  writeFileSync(output, "old");
  const command = start([
    "ingest",
    "--url",
    url,
    "--format",
    "csv",
    "--column",
    "uri",
    "--output",
    output,
    "-",
  ]);
  // The input stays open, so the file is never finished.
  command.child.stdin.write(`uri\n${"urn:a\n".repeat(50_000)}`);
  await eventually(() => readdirSync(folder)).toHaveLength(2);
  await command.stop(signal);
  expect(command.child.signalCode).toBe(signal);
  expect(readdirSync(folder)).toEqual(["ids.csv"]);
  expect(readFileSync(output, "utf8")).toBe("old");
});

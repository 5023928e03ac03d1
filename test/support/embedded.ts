import { readFileSync } from "node:fs";
import { join } from "node:path";
import { sdk, spawnServer } from "./harness.js";

export const lockFile = (dir) => join(dir, "postgres/data/postmaster.pid");
export const postmaster = (dir) => Number.parseInt(readFileSync(lockFile(dir), "utf8"), 10);

export async function serveIn(dir, options) {
  const server = await spawnServer(["--data-dir", dir, "--cache-entries", "0"], options);
  return { ...server, uris: sdk({ url: server.url, cache: false }).uris() };
}

import { execFile, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** Installs the peers from PyPI if they are missing. False if that fails, as it does without Python. */
export function installPeers(): boolean {
  return (
    spawnSync(process.execPath, [path("../../scripts/setup-python.js")], { stdio: "inherit" }).status === 0
  );
}

/** Runs a script of `bench/peers`, which times itself and prints JSON. */
export async function runPeer<Output>(script: string, ...args: (string | number)[]): Promise<Output> {
  const words = [path(`../peers/${script}`), ...args.map(String)];
  const { stdout } = await promisify(execFile)(path("../../.venv/bin/python"), words, { maxBuffer: 2 ** 29 });
  return JSON.parse(stdout);
}

import { spawn, spawnSync } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

export const PYTHON: string = path("../../.venv/bin/python");

/** The libraries from PyPI, in one Python process that times them. */
export interface Peers {
  /** Calls a function of `peers.py`. */
  call<Output>(name: string, ...args: unknown[]): Promise<Output>;
  close(): void;
}

/** Installs the peers if they are missing. Gives nothing if that fails, as it does without Python. */
export function startPeers(): Peers | undefined {
  if (spawnSync(process.execPath, [path("../../scripts/setup-python.js")], { stdio: "inherit" }).status !== 0)
    return undefined;
  const python = spawn(PYTHON, [path("../peers.py")], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const lines = createInterface(python.stdout)[Symbol.asyncIterator]();
  return {
    async call(name, ...args) {
      python.stdin.write(`${JSON.stringify([name, args])}\n`);
      const { done, value } = await lines.next();
      if (done) throw new Error(`the peers failed in ${name}`);
      return JSON.parse(value);
    },
    close: () => python.stdin.end(),
  };
}

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { readEntries } from "../../packages/files/dist/index.js";
import { collect, idemCommand, range, runProcess, tempFile } from "./harness.js";

/** What the glob `*.parquet` finds. */
export const filesOf = (folder) =>
  (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => name.endsWith(".parquet"))
    .sort()
    .map((name) => join(folder, name));

/** Whether any file has these bytes, also a hidden one. */
export const holds = (folder, text) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .some((path) => statSync(path).isFile() && readFileSync(path).includes(text));

export async function entriesOf(folder) {
  const entries = [];
  for (const file of filesOf(folder)) entries.push(await collect(readEntries(file, { kind: "uri" })));
  return entries.flat();
}

/** Compares without a diff, which takes minutes for large values. Gives the number of entries in the folder. */
export async function expectStartOf(all, folder) {
  const entries = await entriesOf(folder);
  expect(entries.findIndex(({ id, value }, i) => id !== all[i]?.id || value !== all[i].value)).toBe(-1);
  return entries.length;
}

/** URIs that take so many MiB in a file, since they do not compress. */
export const bulky = (mebibytes, seed) =>
  range(mebibytes * 32, (i) => {
    const noise = createHash("shake128", { outputLength: 24_576 }).update(`${seed} ${i}`);
    return `urn:${noise.digest("base64url")}`;
  });

/** Before each call that changes a file, it counts down, and at 0 it does what `ACT` says. */
const TRIPWIRE = `
const fs = require("node:fs");
let left = Number(process.env.STEPS);
for (const name of process.env.CALLS.split(",")) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (left-- === 0) {
      if (process.env.ACT === "kill") process.kill(process.pid, "SIGKILL");
      fs.writeSync(1, "paused");
      require("node:child_process").spawnSync("cat", { stdio: ["inherit", "ignore", "ignore"] });
    }
    return real(...args);
  };
}
require("node:module").syncBuiltinESMExports();
`;

/** Options for a process that is killed before one of its steps, or pauses there until its input ends. */
export const tripped = (act, steps, calls = "mkdirSync,writeFileSync,fsyncSync,renameSync,rmSync") => ({
  command: [idemCommand[0], "--require", tempFile("tripwire.cjs", TRIPWIRE), idemCommand[1]],
  env: { ACT: act, STEPS: String(steps), CALLS: calls },
});

/** Whether the run came as far as that step. */
export async function killedAt(step, args) {
  const { code, stderr } = await runProcess(args, tripped("kill", step));
  expect([null, 0], stderr).toContain(code);
  return code === null;
}

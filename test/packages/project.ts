import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { root } from "../support/harness.js";

const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
export const serverTarball = join(root, `release/idem-${version}.tgz`);
export const sdkTarball = join(root, `release/idem-client-${version}.tgz`);

// As in a user's shell, not under this run's npm.
const ofThisRun = /^(npm_(package|lifecycle|config_(user_agent|local_prefix))|NODE_PATH$)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !ofThisRun.test(name)));

/** Gives the program's output, or throws with it. */
export async function succeed(cwd, program, ...args) {
  const { stdout } = await promisify(execFile)(program, args, { cwd, env }).catch((error) => {
    throw new Error(error.message + error.stdout);
  });
  return stdout;
}

/** Makes an empty folder a project that has these installed. */
export async function install(project, ...args) {
  writeFileSync(join(project, "package.json"), "{}");
  await succeed(project, "npm", "install", "--no-audit", "--no-fund", ...args);
  return project;
}

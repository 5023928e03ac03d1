// Installs the workspace with the pinned pnpm, unless it is installed already. Needs only Node and npm.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
const read = (path) => readFileSync(new URL(path, root), "utf8");

// pnpm keeps a copy of the lockfile that it last installed.
const installed = "node_modules/.pnpm/lock.yaml";
if (!existsSync(new URL(installed, root)) || read(installed) !== read("pnpm-lock.yaml")) {
  const { packageManager } = JSON.parse(read("package.json"));
  const install = ["install", "--frozen-lockfile", "--prod=false", "--config.confirmModulesPurge=false"];
  const { status } = spawnSync("npx", ["--yes", packageManager, ...install], {
    cwd: root,
    stdio: ["ignore", process.stderr, process.stderr],
    shell: process.platform === "win32",
  });
  process.exitCode = status ?? 1;
}

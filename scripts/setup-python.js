// Installs requirements.txt into .venv, and then each such file that is named, unless it is installed already.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const run = (program, ...args) => spawnSync(program, args, { stdio: ["ignore", 2, 2] }).status === 0;

for (const file of ["requirements.txt", ...process.argv.slice(2)]) {
  const installed = `.venv/${file}`;
  if (existsSync(installed) && readFileSync(installed).equals(readFileSync(file))) continue;
  if (!run("python3", "-m", "venv", ".venv") || !run(".venv/bin/pip", "install", "--quiet", "-r", file)) {
    console.error("could not install the Python packages; they need python3, 3.11 or later, with venv");
    process.exit(1);
  }
  copyFileSync(file, installed);
}

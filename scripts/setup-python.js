// Installs requirements.txt into .venv, unless it is installed already.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const installed = ".venv/requirements.txt";
const run = (program, ...args) => spawnSync(program, args, { stdio: ["ignore", 2, 2] }).status === 0;

if (!existsSync(installed) || !readFileSync(installed).equals(readFileSync("requirements.txt"))) {
  if (
    run("python3", "-m", "venv", ".venv") &&
    run(".venv/bin/pip", "install", "--quiet", "-r", "requirements.txt")
  ) {
    copyFileSync("requirements.txt", installed);
  } else {
    console.error("could not install the Python packages; they need python3, 3.11 or later, with venv");
    process.exitCode = 1;
  }
}

import { readFileSync } from "node:fs";
import { createProgram } from "./program/create-program.js";
import { runProgram } from "./program/run-program.js";
import { explain } from "./terminal/exit.js";

// A reader such as `head` may leave before the output ends. That is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.stderr.write(`idem: cannot write the output: ${error.message}\n`);
  process.exit(error.code === "EPIPE" ? 0 : 1);
});

process.on("uncaughtException", (error) => {
  const { message, exitCode } = explain(error);
  process.stderr.write(`idem: ${message}\n`, () => process.exit(exitCode));
});

const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
const exitCode = await runProgram(createProgram().version(version), process.argv.slice(2));
// Input that is still open must not keep a failed run alive; output that is still queued must get out.
if (exitCode !== undefined) process.stdout.write("", () => process.exit(exitCode));

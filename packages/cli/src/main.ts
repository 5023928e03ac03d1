import { readFileSync } from "node:fs";
import { CommanderError } from "commander";
import { createProgram } from "./program/create-program.js";
import { explain } from "./terminal/exit.js";

// A reader such as `head` may leave before the output ends. That is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.stderr.write(`idem: cannot write the output: ${error.message}\n`);
  process.exit(error.code === "EPIPE" ? 0 : 1);
});

try {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  await createProgram().version(version).parseAsync();
} catch (error) {
  const { message, exitCode } = explain(error as Error);
  if (!(error instanceof CommanderError)) process.stderr.write(`idem: ${message}\n`);
  // Input that is still open must not keep a failed run alive; output that is still queued must get out.
  process.stdout.write("", () => process.exit(exitCode));
}

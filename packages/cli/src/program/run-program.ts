import { type Command, CommanderError } from "commander";
import { explain } from "../terminal/exit.js";
import { note } from "../terminal/print.js";

/** Runs a command line. If an error ends it, this says why, and gives the exit code for that. */
export async function runProgram(program: Command, args: string[]): Promise<number | undefined> {
  try {
    await program.parseAsync(args, { from: "user" });
    return undefined;
  } catch (error) {
    const { message, exitCode } = explain(error as Error);
    if (!(error instanceof CommanderError)) note(`idem: ${message}`);
    return exitCode;
  }
}

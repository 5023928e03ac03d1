import { debuglog } from "node:util";
import type { IdemError } from "@idem/client";
import type { FileError } from "@idem/files";
import { SetupError } from "@idem/server/settings";
import { CommanderError } from "commander";

const exitCodes = { failure: 1, usage: 2, badInput: 3, unreachable: 4 } as const;

/** Ends the run with a message and no stack trace. */
export class Exit extends Error {
  constructor(
    readonly kind: keyof typeof exitCodes,
    message: string,
  ) {
    super(message);
  }
}

const ofFileError = { input: "badInput", options: "usage", output: "failure" } as const;

/** What to tell the user of an error, and the exit code for it. */
export function explain(error: Error): { message: string; exitCode: number } {
  if (error instanceof CommanderError && error.exitCode === 0) return { message: error.message, exitCode: 0 };
  const kind = kindOf(error);
  return {
    message: kind ? error.message : describeUnexpected(error),
    exitCode: exitCodes[kind ?? "failure"],
  };
}

function describeUnexpected(error: Error): string {
  if (debuglog("idem").enabled) return error.stack ?? String(error);
  return `an unexpected error: ${String(error)}; to report it, run again with NODE_DEBUG=idem, which shows where it arose`;
}

/** Nothing for an error that no part of Idem meant to throw. */
function kindOf(error: Error): Exit["kind"] | undefined {
  if (error instanceof Exit) return error.kind;
  if (error instanceof CommanderError) return "usage";
  if (error instanceof SetupError) return "failure";
  // By name, because importing these classes would load their packages for every command.
  if (error.name === "FileError") return ofFileError[(error as FileError).kind];
  if (error.name === "PrefixError") return "badInput";
  if (error.name !== "IdemError") return undefined;
  const { code } = error as IdemError;
  if (code === "invalid_argument") return "badInput";
  return code === "unavailable" || code === "deadline_exceeded" ? "unreachable" : "failure";
}

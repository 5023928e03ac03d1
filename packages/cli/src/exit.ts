import type { IdemError } from "@idem/client";
import { SetupError } from "@idem/server/settings";
import { CommanderError } from "commander";

export const exitCodes = { failure: 1, usage: 2, badInput: 3, unreachable: 4 } as const;

/** Ends the run with a message and no stack trace. */
export class Exit extends Error {
  constructor(
    readonly kind: keyof typeof exitCodes,
    message: string,
  ) {
    super(message);
  }
}

export function badInput(name: string, line: number, cause: string): Exit {
  return new Exit("badInput", `${name}:${line}: ${cause}`);
}

/** What to tell the user of an error, and the exit code for it. */
export function explain(error: unknown): { message: string; exitCode: number } {
  const { name, message, stack } = error as Error;
  if (error instanceof CommanderError) return { message, exitCode: error.exitCode && exitCodes.usage };
  if (error instanceof Exit) return { message, exitCode: exitCodes[error.kind] };
  if (error instanceof SetupError) return { message, exitCode: exitCodes.failure };
  if (name === "PrefixError") return { message, exitCode: exitCodes.badInput };
  // By name, because importing the class would load the SDK for every command.
  if (name !== "IdemError") return { message: stack ?? String(error), exitCode: exitCodes.failure };
  const { code } = error as IdemError;
  const kind =
    code === "invalid_argument"
      ? "badInput"
      : code === "unavailable" || code === "deadline_exceeded"
        ? "unreachable"
        : "failure";
  return { message, exitCode: exitCodes[kind] };
}

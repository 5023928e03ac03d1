import { databaseSettings, serverSettings } from "@idem/server/settings";
import { Command } from "commander";
import { flagsOf } from "../flags/command-flags.js";
import { defineCommand } from "./define-command.js";
import { addCurieCommands, addPrefixCommands } from "./prefix-commands.js";
import { addRecoveryCommands } from "./recovery-commands.js";
import { addRegisterCommands, addValueCommands } from "./register-commands.js";

export function createProgram(): Command {
  const program = new Command("idem")
    .description("One integer ID that never changes for every URI and every JSON value.")
    .exitOverride()
    // An unknown flag is repeated with its value, which may be a secret.
    .configureOutput({
      outputError: (text, write) => write(text.replace(/(postgres(?:ql)?:\/\/|'--[\w-]+=)[^\n']*/g, "$1...")),
    });

  defineCommand(program, {
    usage: "serve",
    summary: "run the server",
    flags: serverSettings,
    examples: ["idem serve", "idem serve --database-url postgres://idem@db.example.org/idem"],
    load: async () => (await import("../commands/serve.js")).serve,
  });
  defineCommand(program, {
    usage: "migrate",
    summary: "bring the database up to date, without serving",
    flags: databaseSettings,
    examples: ["idem migrate --database-url postgres://idem@db.example.org/idem"],
    load: async () => (await import("../commands/serve.js")).migrate,
  });
  defineCommand(program, {
    usage: "ready",
    summary: "exit with 0 if the server with these settings is ready, and else with 1",
    flags: flagsOf.ready,
    examples: ["idem ready", "idem ready --flags-from /proc/1/cmdline"],
    load: async () => (await import("../commands/ready.js")).checkReady,
  });
  addValueCommands(program);
  addCurieCommands(program);
  addPrefixCommands(program);
  addRegisterCommands(program);
  addRecoveryCommands(program);
  return program;
}

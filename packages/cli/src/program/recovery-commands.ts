import type { Command } from "commander";
import { flagsOf } from "../flags/command-flags.js";
import { defineCommand } from "./define-command.js";

export function addRecoveryCommands(program: Command): void {
  const code = () => import("../commands/recovery.js");
  defineCommand(program, {
    usage: "backup <file>",
    summary: "write all registers and contexts to one file, while the server works",
    flags: flagsOf.backup,
    examples: ["idem backup monday.idem", "idem backup - --register people | gzip > people.idem.gz"],
    load: async () => (await code()).backup,
  });
  defineCommand(program, {
    usage: "restore <file>",
    summary: "take a backup into a server whose registers of those names are unused",
    flags: flagsOf.restore,
    examples: [
      "idem restore monday.idem --above 3000000000",
      "idem backup - | idem restore - --exact --url http://127.0.0.1:4337",
    ],
    load: async () => (await code()).restore,
  });
  defineCommand(program, {
    usage: "check",
    summary: "read every row, index and sequence; exit 0 if all is sound, and else 1",
    flags: flagsOf.check,
    examples: ["idem check", "idem check --register people"],
    load: async () => (await code()).check,
  });
  defineCommand(program, {
    usage: "recover",
    summary: "skip ahead and empty all caches, after the database went back in time unseen",
    flags: flagsOf.recover,
    examples: ["idem recover", "idem recover --register people --above 3000000000"],
    load: async () => (await code()).recover,
  });
}

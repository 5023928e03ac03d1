import type { Command } from "commander";
import { defineCommand } from "../define-command.js";
import { recoveryFlags } from "../flags.js";

export function addRecoveryCommands(program: Command): void {
  const load = (): Promise<typeof import("../commands/recovery.js")> => import("../commands/recovery.js");
  defineCommand(program, {
    usage: "backup <file>",
    summary: "write all registers and contexts to one file, while the server works",
    flags: recoveryFlags.backup,
    examples: ["idem backup monday.idem", "idem backup - --register people | gzip > people.idem.gz"],
    run: async (flags, [file = ""]) => (await load()).backup(file, flags),
  });
  defineCommand(program, {
    usage: "restore <file>",
    summary: "take a backup into a server whose registers of those names are unused",
    flags: recoveryFlags.restore,
    examples: [
      "idem restore monday.idem",
      "idem backup - | idem restore - --exact --url http://127.0.0.1:4337",
    ],
    run: async (flags, [file = ""]) => (await load()).restore(file, flags),
  });
  defineCommand(program, {
    usage: "check",
    summary: "read every row, index and sequence; exit 0 if all is sound, and else 1",
    flags: recoveryFlags.check,
    examples: ["idem check", "idem check --register people"],
    run: async (flags) => (await load()).check(flags),
  });
  defineCommand(program, {
    usage: "recover",
    summary: "skip ahead and empty all caches, after the database went back in time unseen",
    flags: recoveryFlags.recover,
    examples: ["idem recover", "idem recover --register people --above 3000000000"],
    run: async (flags) => (await load()).recover(flags),
  });
}

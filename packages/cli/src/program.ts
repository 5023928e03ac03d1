import { databaseSettings, serverSettings } from "@idem/server/settings";
import { Command } from "commander";
import { defineCommand } from "./define-command.js";
import { clientFlags, createRegisterFlags, ingestFlags } from "./flags.js";

export function createProgram(): Command {
  const program = new Command("idem")
    .description("One integer ID that never changes for every URI and every JSON value.")
    .exitOverride()
    // An unknown flag is repeated with its value, which may be a database URL.
    .configureOutput({
      outputError: (text, write) => write(text.replace(/postgres(ql)?:\/\/[^\n']*/g, "postgres://...")),
    });

  defineCommand(program, {
    usage: "serve",
    summary: "run the server",
    flags: serverSettings,
    examples: ["idem serve", "idem serve --database-url postgres://idem@db.example.org/idem"],
    run: async (flags) => (await import("./commands/serve.js")).serve(flags),
  });
  defineCommand(program, {
    usage: "migrate",
    summary: "bring the database up to date, without serving",
    flags: databaseSettings,
    examples: ["idem migrate --database-url postgres://idem@db.example.org/idem"],
    run: async (flags) => (await import("./commands/serve.js")).migrate(flags),
  });
  defineCommand(program, {
    usage: "ingest <file>",
    summary: "register one value a line, and print id<TAB>value",
    flags: ingestFlags,
    examples: ["idem ingest uris.txt", "cat events.jsonl | idem ingest - --kind json"],
    run: async (flags, [file = "-"]) => (await import("./commands/ingest.js")).ingest(file, flags),
  });

  const registers = program.command("registers").description("manage registers");
  defineCommand(registers, {
    usage: "create <name>",
    summary: "create a register, with an ID space of its own",
    flags: createRegisterFlags,
    examples: [
      "idem registers create labels --syntax any",
      "idem registers create events --kind json --gin-index",
    ],
    run: async (flags, [name = ""]) => (await import("./commands/registers.js")).create(name, flags),
  });
  defineCommand(registers, {
    usage: "list",
    summary: "print each register's kind, name, options and table",
    flags: clientFlags,
    examples: ["idem registers list"],
    run: async (flags) => (await import("./commands/registers.js")).list(flags),
  });
  return program;
}

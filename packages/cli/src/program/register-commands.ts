import type { Command } from "commander";
import { defineCommand } from "../define-command.js";
import {
  exportFlags,
  ingestFlags,
  listFlags,
  lookupFlags,
  manageFlags,
  resolveFlags,
  statsFlags,
} from "../flags.js";

export function addValueCommands(program: Command): void {
  defineCommand(program, {
    usage: "ingest [files...]",
    summary: "register the values of files, and print their IDs",
    flags: ingestFlags,
    examples: [
      "idem ingest uris.txt",
      "idem ingest people.csv --column homepage --column orcid",
      "idem ingest ontology.ttl.gz --store-prefixes default",
      "cat events.jsonl | idem ingest --rejects bad.tsv",
    ],
    run: async (flags, files) => (await import("../commands/ingest.js")).ingest(files, flags),
  });
  defineCommand(program, {
    usage: "lookup [values-or-files...]",
    summary: "print the IDs of values, and create none",
    flags: lookupFlags,
    examples: ["idem lookup https://example.org/a", "idem lookup people.csv --column homepage"],
    run: async (flags, args) => (await import("../commands/ingest.js")).lookup(args, flags),
  });
  defineCommand(program, {
    usage: "resolve [ids-or-files...]",
    summary: "print the values of IDs",
    flags: resolveFlags,
    examples: ["idem resolve 1 2 3", "idem resolve ids.txt --context obo"],
    run: async (flags, args) => (await import("../commands/values.js")).resolve(args, flags),
  });
  defineCommand(program, {
    usage: "export",
    summary: "print a whole register, in order of ID",
    flags: exportFlags,
    examples: ["idem export > uris.tsv", "idem export --kind json --register events --json"],
    run: async (flags) => (await import("../commands/values.js")).exportRegister(flags),
  });
  defineCommand(program, {
    usage: "stats",
    summary: "print the figures of the registers, the cache, the pool and the contexts",
    flags: statsFlags,
    examples: ["idem stats", "idem stats --exact --json"],
    run: async (flags) => (await import("../commands/stats.js")).stats(flags),
  });
}

export function addRegisterCommands(program: Command): void {
  const registers = program.command("registers").description("manage registers");
  defineCommand(registers, {
    usage: "create <name>",
    summary: "create a register, with an ID space of its own",
    flags: manageFlags.create,
    examples: [
      "idem registers create labels --syntax any",
      "idem registers create events --kind json --gin-index",
    ],
    run: async (flags, [name = ""]) => (await import("../commands/registers.js")).create(name, flags),
  });
  defineCommand(registers, {
    usage: "list",
    summary: "print each register's kind, name, options and table",
    flags: listFlags,
    examples: ["idem registers list"],
    run: async (flags) => (await import("../commands/registers.js")).list(flags),
  });
  const alterations = [
    ["unlogged", "unlogged", "make a register faster to fill, at the risk that a crash empties it"],
    ["logged", "logged", "make an unlogged register durable"],
    ["distribute", "distributed", "shard a register, with its rows, over the workers of Citus"],
  ] as const;
  for (const [verb, storage, summary] of alterations) {
    defineCommand(registers, {
      usage: `${verb} <name>`,
      summary,
      flags: manageFlags.alter,
      examples: [`idem registers ${verb} events --kind json`],
      run: async (flags, [name = ""]) =>
        (await import("../commands/registers.js")).alter(name, storage, flags),
    });
  }
  defineCommand(registers, {
    usage: "adopt <name>",
    summary: "serve a table of uri-register or json-register, with its IDs",
    flags: manageFlags.adopt,
    examples: [
      "idem registers adopt default",
      "idem registers adopt events --kind json --table app.events --value-column body",
    ],
    run: async (flags, [name = ""]) => (await import("../commands/registers.js")).adopt(name, flags),
  });
  defineCommand(registers, {
    usage: "copy <name> [export]",
    summary: "copy such a table, or a file of `idem export`, into a register with its IDs",
    flags: manageFlags.copy,
    examples: [
      "idem registers copy default --table uri_register",
      "idem registers copy people people.tsv.gz",
    ],
    run: async (flags, [name = "", file]) =>
      (await import("../commands/registers.js")).copy(name, file, flags),
  });
  defineCommand(registers, {
    usage: "alter <name>",
    summary: "widen the syntax of a URI register, which keeps its IDs",
    flags: manageFlags.widen,
    examples: ["idem registers alter labels --syntax any"],
    run: async (flags, [name = ""]) => (await import("../commands/registers.js")).widen(name, flags),
  });
  defineCommand(registers, {
    usage: "rename <old> <new>",
    summary: "give a register another name; its IDs stay",
    flags: manageFlags.alter,
    examples: ["idem registers rename people persons"],
    run: async (flags, [name = "", newName = ""]) =>
      (await import("../commands/registers.js")).rename(name, newName, flags),
  });
  defineCommand(registers, {
    usage: "drop <name>",
    summary: "delete a register with all its IDs",
    flags: manageFlags.drop,
    examples: ["idem registers drop scratch", "idem registers drop events --kind json --yes"],
    run: async (flags, [name = ""]) => (await import("../commands/registers.js")).drop(name, flags),
  });
}

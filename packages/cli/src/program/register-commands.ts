import type { Command } from "commander";
import { flagsOf } from "../flags/command-flags.js";
import { defineCommand } from "./define-command.js";

export function addValueCommands(program: Command): void {
  defineCommand(program, {
    usage: "ingest [files...]",
    summary: "register the values of files, and print their IDs",
    flags: flagsOf.ingest,
    examples: [
      "idem ingest uris.txt",
      "idem ingest people.csv --column homepage --column orcid",
      "idem ingest people.parquet --column homepage --output with-ids.parquet",
      "idem ingest ontology.ttl.gz --store-prefixes default",
      "idem ingest found.txt --only-new",
      "cat events.jsonl | idem ingest --rejects bad.tsv",
    ],
    load: async () => (await import("../commands/ingest.js")).ingest,
  });
  defineCommand(program, {
    usage: "lookup [values-or-files...]",
    summary: "print the IDs of values, and create none",
    flags: flagsOf.lookup,
    examples: ["idem lookup https://example.org/a", "idem lookup people.csv --column homepage"],
    load: async () => (await import("../commands/ingest.js")).lookup,
  });
  defineCommand(program, {
    usage: "resolve [ids-or-files...]",
    summary: "print the values of IDs",
    flags: flagsOf.resolve,
    examples: ["idem resolve 1 2 3", "idem resolve ids.txt --context obo"],
    load: async () => (await import("../commands/resolve.js")).resolve,
  });
  defineCommand(program, {
    usage: "erase [ids-or-files...]",
    summary: "delete the values of IDs for good; the IDs are never given out again",
    flags: flagsOf.erase,
    examples: [
      "idem erase 7 8",
      "idem erase ids.txt --register people --block --yes",
      "idem erase --list > erased.txt",
    ],
    load: async () => (await import("../commands/erase.js")).erase,
  });
  defineCommand(program, {
    usage: "export",
    summary: "print a whole register, in order of ID",
    flags: flagsOf.export,
    examples: [
      "idem export > uris.tsv",
      "idem export --kind json --register events --json",
      "idem export --after-id 5000 --follow",
      "idem export --register terms --dictionary --output terms.parquet",
    ],
    load: async () => (await import("../commands/export.js")).exportRegister,
  });
  defineCommand(program, {
    usage: "mirror <folder>",
    summary: "bring a folder of Parquet files up to date with a register",
    flags: flagsOf.mirror,
    examples: ["idem mirror uris", "idem mirror terms --register terms"],
    load: async () => (await import("../commands/mirror.js")).mirror,
  });
  defineCommand(program, {
    usage: "query <pattern>",
    summary: "print the JSON values that contain a pattern, in order of ID",
    flags: flagsOf.query,
    examples: [`idem query '{"kind":"login"}' --register events --limit 10`],
    load: async () => (await import("../commands/export.js")).query,
  });
  defineCommand(program, {
    usage: "encode [files...]",
    summary: "turn RDF or a table of edges into a table of IDs, with a row for each statement",
    flags: flagsOf.encode,
    examples: [
      "idem encode graph.ttl",
      "idem encode dump.nt.gz --output graph.parquet --dictionary terms.parquet",
      "idem encode edges.tsv --subject subject --predicate predicate --object object --context obo",
      "idem encode train.txt --subject 1 --predicate 2 --object 3 --header no --base https://example.org/",
    ],
    load: async () => (await import("../commands/encode.js")).encode,
  });
  defineCommand(program, {
    usage: "decode [files...]",
    summary: "turn such a table back into RDF",
    flags: flagsOf.decode,
    examples: ["idem decode graph.parquet", "idem decode graph.tsv --to turtle --context linked_data"],
    load: async () => (await import("../commands/decode.js")).decode,
  });
  defineCommand(program, {
    usage: "stats",
    summary: "print the figures of the registers, the cache, the pool and the contexts",
    flags: flagsOf.stats,
    examples: ["idem stats", "idem stats --exact --json"],
    load: async () => (await import("../commands/stats.js")).stats,
  });
}

export function addRegisterCommands(program: Command): void {
  const registers = program.command("registers").description("manage registers");
  const code = () => import("../commands/registers.js");
  defineCommand(registers, {
    usage: "create <name>",
    summary: "create a register, with an ID space of its own",
    flags: flagsOf["registers create"],
    examples: [
      "idem registers create labels --syntax any",
      "idem registers create graph --syntax term --layout blocks",
      "idem registers create genes --context mine,obo",
      "idem registers create pages --normalize url",
      "idem registers create events --kind json --gin-index",
    ],
    load: async () => (await code()).create,
  });
  defineCommand(registers, {
    usage: "list",
    summary: "print each register's kind, name, options and table",
    flags: flagsOf.list,
    examples: ["idem registers list"],
    load: async () => (await code()).list,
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
      flags: flagsOf["registers alter"],
      examples: [`idem registers ${verb} events --kind json`],
      load: async () => (await code()).alter.bind(null, storage),
    });
  }
  defineCommand(registers, {
    usage: "adopt <name>",
    summary: "serve a table of uri-register or json-register, with its IDs",
    flags: flagsOf["registers adopt"],
    examples: [
      "idem registers adopt default",
      "idem registers adopt events --kind json --table app.events --value-column body",
    ],
    load: async () => (await code()).adopt,
  });
  defineCommand(registers, {
    usage: "copy <name> [export]",
    summary: "copy such a table, or a file of `idem export`, into a register with its IDs",
    flags: flagsOf["registers copy"],
    examples: [
      "idem registers copy default --table uri_register",
      "idem registers copy people people.tsv.gz",
    ],
    load: async () => (await code()).copy,
  });
  defineCommand(registers, {
    usage: "alter <name>",
    summary: "widen a URI register's syntax, or move a register to another layout; its IDs stay",
    flags: flagsOf["registers widen"],
    examples: ["idem registers alter labels --syntax any", "idem registers alter default --layout blocks"],
    load: async () => (await code()).widen,
  });
  defineCommand(registers, {
    usage: "rename <old> <new>",
    summary: "give a register another name; its IDs stay",
    flags: flagsOf["registers alter"],
    examples: ["idem registers rename people persons"],
    load: async () => (await code()).rename,
  });
  defineCommand(registers, {
    usage: "drop <name>",
    summary: "delete a register with all its IDs",
    flags: flagsOf["registers drop"],
    examples: ["idem registers drop scratch", "idem registers drop events --kind json --yes"],
    load: async () => (await code()).drop,
  });
}

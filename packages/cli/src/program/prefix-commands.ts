import type { Command } from "commander";
import { flagsOf } from "../flags/command-flags.js";
import { defineCommand } from "./define-command.js";

export function addCurieCommands(program: Command): void {
  const conversions = [
    ["compress", "turn URIs into CURIEs", "http://purl.obolibrary.org/obo/GO_0032571"],
    ["expand", "turn CURIEs into URIs", "GO:0032571"],
    [
      "standardize",
      "give URIs, CURIEs and prefixes their standard spelling",
      "http://identifiers.org/GO:0032571",
    ],
  ] as const;
  for (const [name, summary, example] of conversions) {
    defineCommand(program, {
      usage: `${name} [values-or-files...]`,
      summary,
      flags: flagsOf.convert,
      examples: [
        `idem ${name} ${example} --context merged`,
        `idem ${name} terms.csv --column term --map prefixes.json --in-place`,
      ],
      load: async () => (await import("../commands/convert.js")).convert.bind(null, name),
    });
  }
  defineCommand(program, {
    usage: "validate [curies-or-files...]",
    summary: "check CURIEs against the patterns of the Bioregistry, or of a context",
    flags: flagsOf.convert,
    examples: ["idem validate GO:0006915 GO:ABC", "idem validate terms.csv --column term --strict"],
    load: async () => (await import("../commands/convert.js")).validate,
  });
  defineCommand(program, {
    usage: "discover [files...]",
    summary: "find the namespaces of the URIs in files, and name them",
    flags: flagsOf.discover,
    examples: [
      "idem discover ontology.owl",
      "idem discover uris.txt --context merged --readable --to turtle",
    ],
    load: async () => (await import("../commands/discover.js")).discover,
  });
}

export function addPrefixCommands(program: Command): void {
  const prefixes = program.command("prefixes").description("manage stored contexts");
  const code = () => import("../commands/prefixes.js");
  defineCommand(prefixes, {
    usage: "list",
    summary: "print prefix<TAB>namespace",
    flags: flagsOf["prefixes list"],
    examples: ["idem prefixes list", "idem prefixes list --context obo"],
    load: async () => (await code()).list,
  });
  defineCommand(prefixes, {
    usage: "contexts",
    summary: "print each context with its number of prefixes",
    flags: flagsOf.list,
    examples: ["idem prefixes contexts"],
    load: async () => (await code()).contexts,
  });
  defineCommand(prefixes, {
    usage: "add <prefix> [namespace]",
    summary: "store a prefix, or more synonyms of one; given only one half, find the other",
    flags: flagsOf["prefixes add"],
    examples: [
      "idem prefixes add ex https://example.org/ --prefix-synonym EX",
      "idem prefixes add foaf",
      "idem prefixes add https://acme.example/parts#",
    ],
    load: async () => (await code()).add,
  });
  defineCommand(prefixes, {
    usage: "remove <prefix>",
    summary: "remove a prefix with all its spellings, or only some synonyms",
    flags: flagsOf["prefixes remove"],
    examples: ["idem prefixes remove ex --prefix-synonym EX", "idem prefixes remove ex"],
    load: async () => (await code()).remove,
  });
  defineCommand(prefixes, {
    usage: "import <source>",
    summary: "store the prefixes of a file, a URL, or a table of prefix-register",
    flags: flagsOf["prefixes import"],
    examples: [
      "idem prefixes import context.jsonld",
      "idem prefixes import obo --upstream --context obo-today",
    ],
    load: async () => (await code()).importPrefixes,
  });
  defineCommand(prefixes, {
    usage: "export",
    summary: "print contexts as a prefix map",
    flags: flagsOf["prefixes export"],
    examples: [
      "idem prefixes export > prefixes.epm.json",
      "idem prefixes export --context default,obo --to jsonld",
    ],
    load: async () => (await code()).exportPrefixes,
  });
  defineCommand(prefixes, {
    usage: "drop <context>",
    summary: "delete a stored context with all its prefixes",
    flags: flagsOf["prefixes drop"],
    examples: ["idem prefixes drop mine"],
    load: async () => (await code()).drop,
  });
}

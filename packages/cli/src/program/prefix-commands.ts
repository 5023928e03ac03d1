import type { Command } from "commander";
import { defineCommand } from "../define-command.js";
import { convertFlags, discoverFlags, prefixFlags } from "../flags.js";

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
      flags: convertFlags,
      examples: [
        `idem ${name} ${example} --context merged`,
        `idem ${name} terms.csv --column term --map prefixes.json --in-place`,
      ],
      run: async (flags, args) => (await import("../commands/convert.js")).convert(name, args, flags),
    });
  }
  defineCommand(program, {
    usage: "validate [curies-or-files...]",
    summary: "check CURIEs against the patterns of the Bioregistry, or of a context",
    flags: convertFlags,
    examples: ["idem validate GO:0006915 GO:ABC", "idem validate terms.csv --column term --strict"],
    run: async (flags, args) => (await import("../commands/convert.js")).validate(args, flags),
  });
  defineCommand(program, {
    usage: "discover [files...]",
    summary: "find the namespaces of the URIs in files, and name them",
    flags: discoverFlags,
    examples: [
      "idem discover ontology.owl",
      "idem discover uris.txt --context merged --readable --to turtle",
    ],
    run: async (flags, files) => (await import("../commands/discover.js")).discover(files, flags),
  });
}

export function addPrefixCommands(program: Command): void {
  const prefixes = program.command("prefixes").description("manage stored contexts");
  const load = (): Promise<typeof import("../commands/prefixes.js")> => import("../commands/prefixes.js");
  defineCommand(prefixes, {
    usage: "list",
    summary: "print prefix<TAB>namespace",
    flags: prefixFlags.list,
    examples: ["idem prefixes list", "idem prefixes list --context obo"],
    run: async (flags) => (await load()).list(flags),
  });
  defineCommand(prefixes, {
    usage: "contexts",
    summary: "print each context with its number of prefixes",
    flags: prefixFlags.contexts,
    examples: ["idem prefixes contexts"],
    run: async (flags) => (await load()).contexts(flags),
  });
  defineCommand(prefixes, {
    usage: "add <prefix> [namespace]",
    summary: "store a prefix, or more synonyms of one; given only one half, find the other",
    flags: prefixFlags.add,
    examples: [
      "idem prefixes add ex https://example.org/ --prefix-synonym EX",
      "idem prefixes add foaf",
      "idem prefixes add https://acme.example/parts#",
    ],
    run: async (flags, args) => (await load()).add(args, flags),
  });
  defineCommand(prefixes, {
    usage: "remove <prefix>",
    summary: "remove a prefix with all its spellings",
    flags: prefixFlags.remove,
    examples: ["idem prefixes remove ex"],
    run: async (flags, [prefix = ""]) => (await load()).remove(prefix, flags),
  });
  defineCommand(prefixes, {
    usage: "import <source>",
    summary: "store the prefixes of a file, a URL, or a table of prefix-register",
    flags: prefixFlags.import,
    examples: [
      "idem prefixes import context.jsonld",
      "idem prefixes import obo --upstream --context obo-today",
    ],
    run: async (flags, [source = "-"]) => (await load()).importPrefixes(source, flags),
  });
  defineCommand(prefixes, {
    usage: "export",
    summary: "print contexts as a prefix map",
    flags: prefixFlags.export,
    examples: [
      "idem prefixes export > prefixes.epm.json",
      "idem prefixes export --context default,obo --to jsonld",
    ],
    run: async (flags) => (await load()).exportPrefixes(flags),
  });
  defineCommand(prefixes, {
    usage: "drop <context>",
    summary: "delete a stored context with all its prefixes",
    flags: prefixFlags.drop,
    examples: ["idem prefixes drop mine"],
    run: async (flags, [context = ""]) => (await load()).drop(context, flags),
  });
}

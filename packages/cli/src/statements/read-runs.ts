import { formatOfName, type ReadOptions, readEdges, readSource, Scope, type Source } from "@idem/files";
import { rdfFormats } from "@idem/files/format-names";
import { Converter } from "@idem/prefixes";
import type { Flags } from "../flags/command-flags.js";
import { Exit } from "../terminal/exit.js";
import type { Run } from "./encode-statements.js";

const isRdf = (format: string | undefined): boolean => rdfFormats.some((name) => name === format);

/** The columns of a table of edges, or nothing if all input is RDF. */
export function edgeColumnsOf(flags: Flags<"encode">): string[] | undefined {
  const { subject, predicate, object, format, base } = flags;
  if (flags.bareNames && !(base && subject))
    throw new Exit("usage", "--bare-names is for a table of edges, and needs --base");
  if (subject && predicate && object) {
    if (base && !/[/#:_=]$/.test(base))
      throw new Exit("usage", "--base is put before each name of a table, and must end in /, #, :, _ or =");
    return [subject, predicate, object];
  }
  if (subject || predicate || object || flags.context || flags.map || (format && !isRdf(format)))
    throw new Exit(
      "usage",
      "a table of edges needs --subject, --predicate and --object; RDF takes no --context or --map",
    );
  return undefined;
}

/** `ownContexts` are those of the register's rules. A file that is named as RDF is that, also beside tables. */
export async function* readRuns(
  files: string[],
  column: string[] | undefined,
  flags: Flags<"encode">,
  ownContexts: readonly string[] | undefined,
  options: ReadOptions,
): AsyncGenerator<Run, void> {
  const context = flags.context ?? (ownContexts && [[...ownContexts]]);
  // The built-in contexts take long to load, and RDF has no need of them.
  const contexts =
    column && (context || flags.map)
      ? await (await import("../contexts/load-converter.js")).loadConverter({ ...flags, context })
      : new Converter();
  for (const file of files) {
    if (column && !isRdf(flags.format ?? formatOfName(file))) {
      yield* readEdges(file, contexts, { ...options, column, bareNames: flags.bareNames });
      continue;
    }
    const source = await readSource(file, { ...options, scope: new Scope(file, flags.scope), onlyRdf: true });
    for await (const statements of source.statements as NonNullable<Source["statements"]>)
      yield { ...statements, name: source.name };
  }
}

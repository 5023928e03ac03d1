import { inShortRuns, type RdfOptions, type Statements } from "../rdf/statements.js";
import type { Text } from "../text/open-text.js";
import type { Format } from "./format-names.js";

export async function* readStatements(
  input: Text,
  format: Format,
  options: RdfOptions,
): AsyncGenerator<Statements, void> {
  const isTurtle = /^n(triples|quads)$/.test(format) && /^(@prefix|@base|prefix|base)\s/im.test(input.head);
  if (isTurtle) options.onNote?.(`${input.name} is Turtle, and is read as that`);
  // The other readers load it when they meet a blank node.
  if (format === "rdfxml" || format === "jsonld") await options.scope?.load();
  for await (const statements of (await rdfReader(isTurtle ? "trig" : format))(input, options))
    yield* inShortRuns(statements);
}

/** The parsers are slow to load. */
async function rdfReader(
  format: Format,
): Promise<(input: Text, options: RdfOptions) => AsyncIterable<Statements>> {
  if (format === "rdfxml") return (await import("../rdf/read-rdf-xml.js")).readRdfXml;
  if (format === "jsonld") return (await import("../rdf/read-json-ld.js")).readJsonLd;
  if (format === "ntriples" || format === "nquads")
    return (await import("../rdf/read-n-quads.js")).readNQuads;
  return (await import("../rdf/read-turtle.js")).readTurtle;
}

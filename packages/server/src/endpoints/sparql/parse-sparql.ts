import { Parser } from "@traqula/parser-sparql-1-1";
import { HttpError } from "../http/route.js";

export type Sparql = ReturnType<Parser["parse"]>;

/** These need no declaration, as with the mapping service of curies. */
export const knownPrefixes = { owl: "http://www.w3.org/2002/07/owl#" };

/** Building the parser takes a sixth of a second. */
let parser: Parser | undefined;

/** A SPARQL 1.1 query or update as a syntax tree. */
export function parseSparql(text: string): Sparql {
  parser ??= new Parser({ lexerConfig: { positionTracking: "full" } });
  try {
    return parser.parse(text, { prefixes: { ...knownPrefixes } });
  } catch (error) {
    const { message } = error as Error;
    const offset = /at offset: (\d+)/.exec(message)?.[1];
    const line = offset
      ? text.slice(0, Number(offset)).split(/\r\n?|\n/).length
      : Number(/line (\d+)/.exec(message)?.[1]);
    const cause = `not valid SPARQL: ${message.replace(/\s+/g, " ").slice(0, 200)}`;
    throw new HttpError(400, line ? `line ${line}: ${cause}` : cause);
  }
}

/** The `PREFIX` lines, with each relative namespace resolved against the `BASE` before it. */
export function prologueOf(sparql: Sparql): { prefix: string; namespace: string }[] {
  let base: string | undefined;
  const lines = sparql.type === "query" ? sparql.context : sparql.updates.flatMap((update) => update.context);
  return lines.flatMap((line) => {
    const iri = resolveIri(line.value.value, base);
    if (line.subType === "prefix") return { prefix: line.key, namespace: iri };
    base = iri;
    return [];
  });
}

/** An absolute IRI stays as it is written, where `URL` would normalize it. */
export function resolveIri(iri: string, base: string | undefined): string {
  return !URL.canParse(iri) && URL.canParse(iri, base) ? new URL(iri, base).href : iri;
}

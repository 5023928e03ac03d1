import { PrefixError, prefixesOf } from "@idem/prefixes";
import { readPrefixes } from "@idem/prefixes/formats";
import { JsonLdParser } from "jsonld-streaming-parser";
import { badInput } from "../../exit.js";
import { countLines, type Input, openInput, readAll } from "../open-input.js";
import { JsonScanner, readElements } from "../read-json.js";
import type { Row } from "../row.js";
import { addIris, NO_BASE, type RdfOptions, type Term } from "./iris.js";

/**
 * The parser holds all of a document in memory. So an array of nodes, at the top or in a `@graph` that comes
 * right after the `@context`, is handed to it a few nodes at a time.
 */
export async function* readJsonLd(input: Input, options: RdfOptions): AsyncGenerator<Row[], void> {
  const parse = createParser(input.name, options);
  const opening = openingOf(input.head);
  if (!opening) return yield await parse([{ line: 1, values: [await readAll(input)] }], "", "");

  const isGraph = opening.includes("{");
  let rest = "";
  const keepRest = (text: string): void => {
    rest = text;
  };
  // The last nodes wait for the end of the document, which may name their graph.
  let waiting: Row[] = [];
  for await (const nodes of readElements(input, opening.length, keepRest)) {
    if (nodes.length === 0) continue;
    if (waiting.length > 0) yield await parse(waiting, opening, isGraph ? "]}" : "]");
    waiting = nodes;
  }
  yield await parse(waiting, opening, `]${rest}`);
}

function openingOf(head: string): string | undefined {
  const context = /^\s*\{\s*"@context"\s*:/.exec(head)?.[0];
  if (!context) return /^\s*\[/.exec(head)?.[0];
  const end = new JsonScanner(",}").next(head, context.length);
  const graph = /^,\s*"@graph"\s*:\s*\[/.exec(head.slice(end))?.[0];
  return graph && head.slice(0, end) + graph;
}

function createParser(
  name: string,
  options: RdfOptions,
): (nodes: Row[], before: string, after: string) => Promise<Row[]> {
  const fetched = new Map<string, Promise<object>>();
  const load = (url: string): Promise<object> => {
    if (!options.fetchContexts || !/^https?:\/\//.test(url))
      throw new Error("remote contexts are fetched only with --fetch-contexts, and only over HTTP");
    const context = fetched.get(url) ?? openInput(url, undefined).then(readAll).then(JSON.parse);
    fetched.set(url, context);
    return context;
  };

  return async (nodes, before, after) => {
    const text = before + nodes.map(({ values }) => values[0]).join() + after;
    const rows = new Map<string, Row>();
    const add = (value: string, fault?: string): void => {
      if (rows.has(value)) return;
      rows.set(value, {
        values: [value],
        fault,
        get line() {
          return lineOf(value, nodes);
        },
      });
    };
    const parser = new JsonLdParser({ baseIRI: options.base ?? NO_BASE, documentLoader: { load } });
    parser.on("data", (quad: Term) => addIris(quad, add));
    parser.on("context", (context: unknown) => tellPrefixes(context, options));
    try {
      JSON.parse(text);
      await new Promise((resolve, reject) => parser.on("end", resolve).on("error", reject).end(text));
    } catch (error) {
      const { message } = error as Error;
      throw badInput(
        name,
        error instanceof SyntaxError ? lineOfFault(nodes) : (nodes[0]?.line ?? 1),
        `not valid JSON-LD: ${message}`,
      );
    }
    return [...rows.values()];
  };
}

function tellPrefixes(context: unknown, { onPrefix }: RdfOptions): void {
  try {
    for (const record of onPrefix
      ? readPrefixes(JSON.stringify({ "@context": context }), { format: "jsonld" })
      : [])
      for (const prefix of prefixesOf(record)) onPrefix?.(prefix, record.namespace);
  } catch (error) {
    // A context may well have no prefix.
    if (!(error instanceof PrefixError)) throw error;
  }
}

/** The parser keeps no positions, so this looks for the IRI's last part. */
function lineOf(iri: string, nodes: Row[]): number {
  const part = `${iri.split(/[/#:]/).at(-1)}"`;
  const { line = 1, values: [text = ""] = [] } =
    nodes.find(({ values }) => values[0]?.includes(part)) ?? nodes[0] ?? {};
  return line + countLines(text.slice(0, Math.max(0, text.indexOf(part))));
}

function lineOfFault(nodes: Row[]): number {
  for (const {
    line,
    values: [text = ""],
  } of nodes) {
    try {
      JSON.parse(text);
    } catch (error) {
      return (
        line + countLines(text.slice(0, Number(/position (\d+)/.exec((error as Error).message)?.[1] ?? 0)))
      );
    }
  }
  return nodes.at(-1)?.line ?? 1;
}

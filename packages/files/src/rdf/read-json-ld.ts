import { PrefixError, prefixesOf } from "@idem/prefixes";
import { readPrefixes } from "@idem/prefixes/formats";
import { JsonLdParser } from "jsonld-streaming-parser";
import { badLine } from "../errors/file-error.js";
import { JsonScanner, readElements } from "../json/read-json.js";
import { countLines, openText, readAll, type Text } from "../text/open-text.js";
import type { Row, Rows } from "../text/row.js";
import { IriRows, NO_BASE, type RdfOptions, type Term } from "./iri-rows.js";

/**
 * The parser holds all of a document in memory. So an array of nodes, at the top or in a `@graph` that comes
 * right after the `@context`, is handed to it a few nodes at a time.
 */
export async function* readJsonLd(input: Text, options: RdfOptions): Rows {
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
    const context = fetched.get(url) ?? openText(url, {}).then(readAll).then(JSON.parse);
    fetched.set(url, context);
    return context;
  };

  return async (nodes, before, after) => {
    const text = before + nodes.map(textOf).join() + after;
    const rows = new IriRows();
    const parser = new JsonLdParser({ baseIRI: options.base ?? NO_BASE, documentLoader: { load } });
    parser.on("data", (quad: Term) => rows.add(quad, 0));
    parser.on("context", (context: unknown) => tellPrefixes(context, options));
    try {
      JSON.parse(text);
      await new Promise((resolve, reject) => parser.on("end", resolve).on("error", reject).end(text));
    } catch (error) {
      const line = error instanceof SyntaxError ? lineOfFault(nodes) : (nodes[0]?.line ?? 1);
      throw badLine(name, line, `not valid JSON-LD: ${(error as Error).message}`);
    }
    return rows.take().map(({ values, fault }) => ({
      values,
      fault,
      get line() {
        return lineOf(values[0] ?? "", nodes);
      },
    }));
  };
}

function tellPrefixes(context: unknown, { onPrefix }: RdfOptions): void {
  if (!onPrefix) return;
  try {
    for (const record of readPrefixes(JSON.stringify({ "@context": context }), { format: "jsonld" }))
      for (const prefix of prefixesOf(record)) onPrefix(prefix, record.namespace);
  } catch (error) {
    // A context may well have no prefix.
    if (!(error instanceof PrefixError)) throw error;
  }
}

const textOf = (node: Row): string => node.values[0] ?? "";
const lineAt = (node: Row, index: number): number => node.line + countLines(textOf(node).slice(0, index));

/** The parser keeps no positions, so this looks for the IRI's last part. */
function lineOf(iri: string, nodes: Row[]): number {
  const part = `${iri.split(/[/#:]/).at(-1)}"`;
  const node = nodes.find((node) => textOf(node).includes(part));
  return node ? lineAt(node, textOf(node).indexOf(part)) : (nodes[0]?.line ?? 1);
}

function lineOfFault(nodes: Row[]): number {
  for (const node of nodes) {
    try {
      JSON.parse(textOf(node));
    } catch (error) {
      return lineAt(node, Number(/position (\d+)/.exec((error as Error).message)?.[1] ?? 0));
    }
  }
  return nodes.at(-1)?.line ?? 1;
}

import type { TermInput } from "@idem/core";
import { PrefixError, prefixesOf } from "@idem/prefixes";
import { readPrefixes } from "@idem/prefixes/formats";
import { JsonLdParser } from "jsonld-streaming-parser";
import { badLine } from "../errors/file-error.js";
import { isTooDeep, JsonScanner, readElements } from "../json/read-json.js";
import { countLines, openText, readAll, type Text } from "../text/open-text.js";
import type { Row } from "../text/row.js";
import { findLoss, withHalvesAsDamage } from "./json-ld-losses.js";
import { withListsInTheirGraphs } from "./list-graphs.js";
import { QuadList } from "./quad-list.js";
import { NO_BASE, type RdfOptions, type Statements } from "./statements.js";

/** Nodes are parsed about this many characters at a time. The numbers of unlabelled blank nodes depend on it. */
const GROUP_LENGTH = 2 ** 18;
/** The parser's time for a value grows with its depth, and steeply with that of arrays right within arrays. */
const DEEPEST = 500;
const DEEPEST_ARRAYS = 32;

/**
 * The parser holds all of a document in memory. So an array of nodes, at the top or in a `@graph` that comes
 * right after the `@context`, is handed to it a few nodes at a time.
 */
export async function* readJsonLd(input: Text, options: RdfOptions): AsyncGenerator<Statements, void> {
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
  let length = 0;
  let isSplit = false;
  for await (const nodes of readElements(input, opening.length, keepRest)) {
    for (const node of nodes) {
      if (length >= GROUP_LENGTH) {
        yield await parse(waiting, opening, isGraph ? "]}" : "]");
        waiting = [];
        length = 0;
        isSplit = true;
      }
      waiting.push(node);
      length += textOf(node).length;
    }
  }
  if (options.scope && isSplit && isGraph && rest.trim() !== "}") {
    const cause =
      "members after a long @graph give it a name, which its first statements lack; move them before it";
    throw badLine(input.name, waiting.at(-1)?.line ?? 1, cause);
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
): (nodes: Row[], before: string, after: string) => Promise<Statements> {
  const fetched = new Map<string, Promise<object>>();
  const load = (url: string): Promise<object> => {
    if (!options.fetchContexts || !/^https?:\/\//.test(url))
      throw new Error("remote contexts are fetched only with --fetch-contexts, and only over HTTP");
    const context = fetched.get(url) ?? openText(url, {}).then(readAll).then(JSON.parse);
    fetched.set(url, context);
    return context;
  };

  return async (nodes, before, after) => {
    const deep = [...nodes, { line: 1, values: [before + after] }].find((node) =>
      isTooDeep(textOf(node), DEEPEST, DEEPEST_ARRAYS),
    );
    if (deep)
      throw badLine(
        name,
        deep.line,
        `values are nested over ${DEEPEST} deep, or arrays in arrays over ${DEEPEST_ARRAYS}`,
      );
    // Where only IRIs are wanted, a literal does no harm, and an IRI with U+FFFD is a bad record.
    for (const node of options.scope ? nodes : []) {
      const loss = findLoss(textOf(node));
      if (loss) throw badLine(name, lineAt(node, loss.index), loss.cause);
    }
    const text = withHalvesAsDamage(before + nodes.map(textOf).join() + after);
    const quads = new QuadList(options);
    const parser = new JsonLdParser({
      baseIRI: options.base ?? NO_BASE,
      dataFactory: quads.factory,
      documentLoader: { load },
    });
    const parsed: TermInput[] = [];
    parser.on("data", (quad: TermInput) => parsed.push(quad));
    parser.on("context", (context: unknown) => tellPrefixes(context, options));
    try {
      JSON.parse(text);
      await new Promise((resolve, reject) => parser.on("end", resolve).on("error", reject).end(text));
    } catch (error) {
      const line = error instanceof SyntaxError ? lineOfFault(nodes) : (nodes[0]?.line ?? 1);
      throw badLine(name, line, `not valid JSON-LD: ${(error as Error).message}`);
    }
    for (const quad of withListsInTheirGraphs(parsed)) quads.add(quad, nodes[0]?.line ?? 1);
    const statements = quads.take();
    return { ...statements, lineOf: (place) => lineOf(statements.terms.text(place), nodes) };
  };
}

function tellPrefixes(context: unknown, { onPrefix }: RdfOptions): void {
  if (!onPrefix) return;
  try {
    for (const record of readPrefixes(JSON.stringify({ "@context": context }), { format: "jsonld" }))
      for (const prefix of prefixesOf(record)) onPrefix(prefix, record.namespace);
  } catch (error) {
    // `readPrefixes` refuses a context with no prefix, which is no fault in a document.
    if (!(error instanceof PrefixError)) throw error;
  }
}

const textOf = (node: Row): string => node.values[0] ?? "";
const lineAt = (node: Row, index: number): number => node.line + countLines(textOf(node).slice(0, index));

/** The parser keeps no positions, so this looks for the term's last part. */
function lineOf(term: string, nodes: Row[]): number {
  const part = `${term
    .replace(/^"(.*)".*$/s, "$1")
    .split(/[/#:]/)
    .at(-1)}"`;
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

import { Parser, type Token } from "n3";
import type { Text } from "../text/open-text.js";
import { readLineRuns } from "../text/read-lines.js";
import { QuadList } from "./quad-list.js";
import { scanStatement } from "./scan-statement.js";
import { mayHaveBlankNode, type Scope } from "./scope.js";
import { StatementList } from "./statement-list.js";
import { type RdfOptions, type Statements, WIDTH } from "./statements.js";
import { causeOf, createParser } from "./turtle-parser.js";

const LF = 0x0a;
const CR = 0x0d;
const QUOTE = 0x22;
const UNDERSCORE = 0x5f;

/** N-Triples and N-Quads a line at a time, so that a bad one can be passed over. */
export async function* readNQuads(input: Text, options: RdfOptions): AsyncGenerator<Statements, void> {
  const { scope } = options;
  const quads = new QuadList(options);
  const parser = createParser(quads, options.base);
  let isTurtle = false;
  const parse = (text: string, line: number): void => {
    try {
      for (const quad of parser.parse(text)) quads.add(quad, line);
      if (!isTurtle && isOnlyTurtle(text)) {
        isTurtle = true;
        options.onNote?.(`${input.name}:${line}: this is Turtle, and is read as that`);
      }
    } catch (error) {
      quads.bad.push({ line, text, fault: causeOf(error, text) });
    }
  };
  for await (const run of readLineRuns(input)) {
    const bytes = Buffer.from(run.text);
    const list = new StatementList(bytes);
    const next = { at: 0, line: run.line };
    for (addPlainLines(list, next, scope); next.at < bytes.length; addPlainLines(list, next, scope)) {
      let end = next.at;
      while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
      const text = bytes.toString("utf8", next.at, end).trim();
      if (scope && !scope.isLoaded && mayHaveBlankNode.test(text)) await scope.load();
      parse(text, next.line++);
      list.takeFrom(quads);
      next.at = startOfNextLine(bytes, end);
    }
    yield list.finish();
  }
}

/** For a line that is valid in some format. A relative IRI has a message of its own. */
function isOnlyTurtle(line: string): boolean {
  try {
    new Parser({ format: "N-Quads" }).parse(line);
    return false;
  } catch (error) {
    const { token } = (error as { context?: { token?: Token } }).context ?? {};
    const isIri = token?.type === "IRI" || token?.type === "typeIRI";
    return !isIri || URL.canParse(token.value ?? "");
  }
}

/** Moves `next` on to the first line that needs the parser. */
function addPlainLines(
  list: StatementList,
  next: { at: number; line: number },
  scope: Scope | undefined,
): void {
  const { source, spans, lines } = list;
  while (next.at < source.length) {
    const end = scanStatement(source, next.at, spans);
    if (end < 0) return;
    for (let span = spans.length - WIDTH * 2; span < spans.length; span += 2) {
      const start = spans[span] as number;
      if (!scope && (source[start] === QUOTE || source[start] === UNDERSCORE)) spans[span + 1] = start;
      else if (scope && source[start] === UNDERSCORE) {
        if (!scope.isLoaded) {
          list.truncate(lines.length);
          return;
        }
        spans[span] = list.end;
        list.writeBlankNode(start, spans[span + 1] as number, scope);
        spans[span + 1] = list.end;
      }
    }
    lines.push(next.line++);
    next.at = startOfNextLine(source, end);
  }
}

function startOfNextLine(bytes: Buffer, end: number): number {
  return end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
}

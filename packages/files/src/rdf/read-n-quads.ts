import { skip, tableOf } from "@idem/core";
import { Parser, type Token } from "n3";
import type { Text } from "../text/open-text.js";
import { QuadList } from "./quad-list.js";
import { readRuns } from "./read-runs.js";
import { scanStatement } from "./scan-statement.js";
import { mayHaveBlankNode, type Scope } from "./scope.js";
import type { StatementList } from "./statement-list.js";
import { type RdfOptions, type Statements, WIDTH } from "./statements.js";
import { causeOf, createParser, DEEPEST } from "./turtle-parser.js";

const LF = 0x0a;
const CR = 0x0d;
const QUOTE = 0x22;
const UNDERSCORE = 0x5f;
const inLine = tableOf("^\\r\\n");

/** N-Triples and N-Quads a line at a time, so that a bad one can be passed over. */
export function readNQuads(input: Text, options: RdfOptions): AsyncGenerator<Statements, void> {
  const { scope } = options;
  const quads = new QuadList(options);
  const parser = createParser(quads, options.base);
  let isTurtle = false;
  const parse = (text: string, line: number): void => {
    if (text === "" || text.startsWith("#")) return;
    try {
      if (hasManyBrackets(text) && isOnlyTurtle(text)) throw new Error(`a line has over ${DEEPEST} brackets`);
      for (const quad of parser.parse(text)) quads.add(quad, line);
      if (!isTurtle && isOnlyTurtle(text)) {
        isTurtle = true;
        options.onNote?.(`${input.name}:${line}: this is Turtle, and is read as that`);
      }
    } catch (error) {
      quads.bad.push({ line, text, fault: causeOf(error, text) });
    }
  };
  const next = { at: 0, line: 1 };
  async function read(list: StatementList, isLast: boolean): Promise<number> {
    const bytes = list.source;
    const lastFeed = bytes.lastIndexOf(LF);
    const lastBreak = bytes.includes(CR, lastFeed + 1) ? bytes.lastIndexOf(CR) : lastFeed;
    const stop = isLast ? bytes.length : lastBreak + 1;
    next.at = 0;
    for (addPlainLines(list, next, stop, scope); next.at < stop; addPlainLines(list, next, stop, scope)) {
      const end = skip(inLine, bytes, next.at, stop);
      const text = bytes.toString("utf8", next.at, end).trim();
      if (scope && !scope.isLoaded && mayHaveBlankNode.test(text)) await scope.load();
      parse(text, next.line++);
      list.takeFrom(quads);
      next.at = startOfNextLine(bytes, end);
    }
    return stop;
  }
  return readRuns(input, {
    get line() {
      return next.line;
    },
    read,
  });
}

function hasManyBrackets(line: string): boolean {
  return line.length > DEEPEST && line.split(/[[({]/, DEEPEST + 2).length > DEEPEST + 1;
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
  stop: number,
  scope: Scope | undefined,
): void {
  const { source, spans } = list;
  while (next.at < stop) {
    const end = scanStatement(source, next.at, spans);
    if (end < 0) return;
    for (let span = 0; span < WIDTH * 2; span += 2) {
      const start = spans[span] as number;
      if (!scope && (source[start] === QUOTE || source[start] === UNDERSCORE)) spans[span + 1] = start;
      else if (scope && source[start] === UNDERSCORE) {
        if (!scope.isLoaded) return;
        spans[span] = list.end;
        list.writeBlankNode(start, spans[span + 1] as number, scope);
        spans[span + 1] = list.end;
      }
    }
    list.add(next.line++);
    next.at = startOfNextLine(source, end);
  }
}

function startOfNextLine(bytes: Buffer, end: number): number {
  return end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
}

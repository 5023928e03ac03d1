import { Batch, batchOf, scopedLabel } from "@idem/core";
import { Parser, type Token } from "n3";
import type { Text } from "../text/open-text.js";
import { type LineRun, readLineRuns } from "../text/read-lines.js";
import { QuadList } from "./quad-list.js";
import { causeOf, createParser } from "./read-turtle.js";
import { scanStatement } from "./scan-statement.js";
import { type RdfOptions, type Statements, WIDTH } from "./statements.js";

const LF = 0x0a;
const CR = 0x0d;
const QUOTE = 0x22;
const UNDERSCORE = 0x5f;

/** N-Triples and N-Quads a line at a time, so that a bad one can be passed over. */
export async function* readNQuads(input: Text, options: RdfOptions): AsyncGenerator<Statements, void> {
  const quads = new QuadList(options);
  const parser = createParser(quads, options);
  let isTurtle = false;
  const parse = (text: string, line: number): QuadList => {
    quads.clear();
    try {
      for (const quad of parser.parse(text)) quads.add(quad, line);
      if (!isTurtle && isOnlyTurtle(text)) {
        isTurtle = true;
        options.onNote?.(`${input.name}:${line}: this is Turtle, and is read as that`);
      }
    } catch (error) {
      quads.bad.push({ line, text, fault: causeOf(error) });
    }
    return quads;
  };
  for await (const run of readLineRuns(input)) yield readRun(run, parse, options);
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

function readRun(
  run: LineRun,
  parse: (text: string, line: number) => QuadList,
  { scope }: RdfOptions,
): Statements {
  const bytes = Buffer.from(run.text);
  /** The start and the end of each term. */
  const spans: number[] = [];
  const lines: number[] = [];
  const bad: QuadList["bad"] = [];
  /** By place, the terms that are not as they stand in the line. */
  const rewritten = new Map<number, string>();
  for (let at = 0, line = run.line; at < bytes.length; line++) {
    let end = scanStatement(bytes, at, spans);
    if (end >= 0) {
      lines.push(line);
      for (let span = spans.length - WIDTH * 2; span < spans.length; span += 2) {
        const start = spans[span] as number;
        if (!scope && (bytes[start] === QUOTE || bytes[start] === UNDERSCORE)) spans[span + 1] = start;
        else if (scope && bytes[start] === UNDERSCORE)
          rewritten.set(
            span / 2,
            `_:${scopedLabel(scope.name, bytes.toString("latin1", start + 2, spans[span + 1]))}`,
          );
      }
    } else {
      for (end = at; end < bytes.length && bytes[end] !== LF && bytes[end] !== CR; ) end++;
      const parsed = parse(bytes.toString("utf8", at, end).trim(), line);
      for (const text of parsed.texts) rewritten.set(spans.push(0, 0) / 2 - 1, text);
      for (const number of parsed.lines) lines.push(number);
      bad.push(...parsed.bad);
    }
    at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
  }
  return {
    terms: toBatch(bytes, spans, rewritten),
    lineOf: (place) => lines[Math.floor(place / WIDTH)] as number,
    bad,
  };
}

function toBatch(bytes: Buffer, spans: number[], rewritten: Map<number, string>): Batch {
  const starts = new Uint32Array(spans.length / 2);
  const ends = new Uint32Array(starts.length);
  for (let place = 0; place < starts.length; place++) {
    starts[place] = spans[place * 2] as number;
    ends[place] = spans[place * 2 + 1] as number;
  }
  if (rewritten.size === 0) return new Batch(bytes, starts, ends);
  const texts = batchOf([...rewritten.values()]);
  for (const [i, place] of [...rewritten.keys()].entries()) {
    starts[place] = bytes.length + texts.start(i);
    ends[place] = bytes.length + texts.end(i);
  }
  return new Batch(Buffer.concat([bytes, texts.bytes]), starts, ends);
}

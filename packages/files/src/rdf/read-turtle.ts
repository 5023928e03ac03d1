import { checkLength, countLines, type Text } from "../text/open-text.js";
import { cutTurtle } from "./cut-turtle.js";
import { PlainTurtle } from "./plain-turtle.js";
import { readRuns } from "./read-runs.js";
import { mayHaveBlankNode } from "./scope.js";
import type { StatementList } from "./statement-list.js";
import type { RdfOptions, Statements } from "./statements.js";
import { TurtleParser } from "./turtle-parser.js";

/** A statement waits for its end up to this size, so that it can be passed over if it is bad. A longer one is read in parts. */
const LONGEST_HELD = 2 ** 20;

/** Turtle and TriG. The parser takes N-Triples and N-Quads as well. */
export function readTurtle(input: Text, options: RdfOptions): AsyncGenerator<Statements, void> {
  const { scope } = options;
  const plain = new PlainTurtle(scope);
  const parser = new TurtleParser(input.name, {
    ...options,
    onPrefix(prefix, namespace) {
      plain.declare(prefix, namespace);
      options.onPrefix?.(prefix, namespace);
    },
  });

  async function read(list: StatementList, isLast: boolean): Promise<number> {
    const bytes = list.source;
    for (let at = 0; ; ) {
      const { graph } = parser;
      if (parser.isBetween && graph !== undefined) at = plain.read(list, at, graph);
      const { end, isWhole } = cutTurtle(bytes, at);
      if (!isWhole && !isLast && (end === at || bytes.length - at < LONGEST_HELD)) return at;
      const piece = bytes.subarray(at, isWhole || !isLast ? end : bytes.length - 1);
      checkLength(piece, input, plain.line);
      const text = piece.toString();
      if (scope && !scope.isLoaded && mayHaveBlankNode.test(text)) await scope.load();
      parser.parse(text, plain.line, isWhole);
      plain.line += countLines(text);
      at += piece.length;
      if (isLast && !isWhole) parser.end(plain.line);
      list.takeFrom(parser.quads);
      if (isLast && !isWhole) return bytes.length;
    }
  }

  return readRuns(input, {
    get line() {
      return plain.line;
    },
    read,
  });
}

import { checkLength, countLines, type Text } from "../text/open-text.js";
import { cutTurtle } from "./cut-turtle.js";
import { PlainTurtle } from "./plain-turtle.js";
import { mayHaveBlankNode } from "./scope.js";
import { StatementList } from "./statement-list.js";
import type { RdfOptions, Statements } from "./statements.js";
import { TurtleParser } from "./turtle-parser.js";

/** A statement waits for its end up to this size, so that it can be passed over if it is bad. A longer one is read in parts. */
const LONGEST_HELD = 2 ** 20;
/** What is held is read again with each chunk up to this size, and past it only once it has doubled. */
const SHORT = 2 ** 14;

/** Turtle and TriG. The parser takes N-Triples and N-Quads as well. */
export async function* readTurtle(input: Text, options: RdfOptions): AsyncGenerator<Statements, void> {
  const { scope } = options;
  const plain = new PlainTurtle(scope);
  const parser = new TurtleParser(input.name, {
    ...options,
    onPrefix(prefix, namespace) {
      plain.declare(prefix, namespace);
      options.onPrefix?.(prefix, namespace);
    },
  });

  /** Gives what is left for the next time. */
  async function readInto(list: StatementList, isLast: boolean): Promise<Buffer> {
    const bytes = list.source;
    for (let at = 0; ; ) {
      const { graph } = parser;
      if (parser.isBetween && graph !== undefined) at = plain.read(list, at, graph);
      const { end, isWhole } = cutTurtle(bytes, at);
      if (!isWhole && !isLast && (end === at || bytes.length - at < LONGEST_HELD)) return bytes.subarray(at);
      const piece = bytes.subarray(at, isWhole || !isLast ? end : bytes.length - 1);
      checkLength(piece, input, plain.line);
      const text = piece.toString();
      if (scope && !scope.isLoaded && mayHaveBlankNode.test(text)) await scope.load();
      parser.parse(text, plain.line, isWhole);
      plain.line += countLines(text);
      at += piece.length;
      if (isLast && !isWhole) parser.end(plain.line);
      list.takeFrom(parser.quads);
      if (isLast && !isWhole) return Buffer.alloc(0);
    }
  }

  let held: Buffer = Buffer.alloc(0);
  let waiting: string[] = [];
  let characters = 0;
  const read = async (isLast: boolean): Promise<Statements> => {
    const text = waiting.join("");
    const bytes = Buffer.allocUnsafe(held.length + Buffer.byteLength(text));
    bytes.write(text, held.copy(bytes));
    const list = new StatementList(bytes);
    held = await readInto(list, isLast);
    checkLength(held, input, plain.line);
    [waiting, characters] = [[], 0];
    return list.finish();
  };
  for await (const chunk of input.chunks) {
    waiting.push(chunk);
    characters += chunk.length;
    if (held.length <= SHORT || characters >= held.length) yield await read(false);
  }
  // The last token needs something after it.
  waiting.push(" ");
  yield await read(true);
}

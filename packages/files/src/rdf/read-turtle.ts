import { EventEmitter } from "node:events";
import type { TermInput } from "@idem/core";
import { Parser } from "n3";
import { badLine } from "../errors/file-error.js";
import type { Text } from "../text/open-text.js";
import { QuadList } from "./quad-list.js";
import { NO_BASE, type RdfOptions, type Statements } from "./statements.js";

export function createParser({ factory }: QuadList, { base = NO_BASE }: RdfOptions): Parser {
  return new Parser({ baseIRI: base, factory, blankNodePrefix: "" });
}

export function causeOf(error: unknown): string {
  return (error as Error).message.replace(/ on line \d+\.$/, "").slice(0, 200);
}

/** Turtle and TriG. The parser takes N-Triples and N-Quads as well. */
export async function* readTurtle(input: Text, options: RdfOptions): AsyncGenerator<Statements, void> {
  const quads = new QuadList(options);
  const text = new EventEmitter();
  let line = 1;
  let failure: unknown;
  const callbacks = {
    onToken(token: { line: number }): void {
      line = token.line;
    },
    onQuad(error: (Error & { context?: { line?: number } }) | null, quad: TermInput | null): void {
      if (error) failure ??= badLine(input.name, error.context?.line ?? line, causeOf(error));
      else if (quad) quads.add(quad, line);
    },
    onPrefix: (prefix: string, namespace: TermInput): void => options.onPrefix?.(prefix, namespace.value),
  };
  createParser(quads, options).parse(text as never, callbacks as never);
  for await (const chunk of input.chunks) {
    text.emit("data", chunk);
    if (failure) throw failure;
    yield quads.take();
  }
  text.emit("end");
  if (failure) throw failure;
  yield quads.take();
}

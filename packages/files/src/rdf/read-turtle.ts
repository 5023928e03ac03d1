import { EventEmitter } from "node:events";
import { Parser } from "n3";
import { badLine } from "../errors/file-error.js";
import type { Text } from "../text/open-text.js";
import { readLines } from "../text/read-lines.js";
import type { Rows } from "../text/row.js";
import { IriRows, NO_BASE, type RdfOptions, type Term } from "./iri-rows.js";

const cause = (error: unknown): string =>
  (error as Error).message.replace(/ on line \d+\.$/, "").slice(0, 200);

/** Turtle and TriG. The parser takes N-Triples and N-Quads as well. */
export async function* readTurtle(input: Text, { base = NO_BASE, onPrefix }: RdfOptions): Rows {
  const rows = new IriRows();
  const text = new EventEmitter();
  let line = 1;
  let failure: unknown;
  const callbacks = {
    onToken(token: { line: number }): void {
      line = token.line;
    },
    onQuad(error: (Error & { context?: { line?: number } }) | null, quad: Term | null): void {
      if (error) failure ??= badLine(input.name, error.context?.line ?? line, cause(error));
      else if (quad) rows.add(quad, line);
    },
    onPrefix: (prefix: string, namespace: Term): void => onPrefix?.(prefix, namespace.value),
  };
  new Parser({ baseIRI: base }).parse(text as never, callbacks as never);
  for await (const chunk of input.chunks) {
    text.emit("data", chunk);
    if (failure) throw failure;
    yield rows.take();
  }
  text.emit("end");
  if (failure) throw failure;
  yield rows.take();
}

/** N-Triples and N-Quads a line at a time, so that a bad one can be passed over. */
export async function* readStatements(input: Text, { base = NO_BASE }: RdfOptions): Rows {
  const rows = new IriRows();
  const parser = new Parser({ baseIRI: base });
  for await (const lines of readLines(input)) {
    for (const { line, values } of lines) {
      try {
        for (const quad of parser.parse(values[0] ?? "")) rows.add(quad, line);
      } catch (error) {
        rows.addBad(line, values[0] ?? "", cause(error));
      }
    }
    yield rows.take();
  }
}

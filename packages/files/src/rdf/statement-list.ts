import { Batch, copyBytes, viewOf } from "@idem/core";
import { FileError } from "../errors/file-error.js";
import type { QuadList } from "./quad-list.js";
import type { Scope } from "./scope.js";
import { type BadStatement, type Statements, WIDTH } from "./statements.js";

/** Prefixes can make a short text stand for any amount. */
const MOST_BYTES = 2 ** 30;

/** Statements as they are found in some bytes. A term is a span of those, or of what was written after them. */
export class StatementList {
  readonly source: Buffer;
  /** The start and the end of each term. */
  readonly spans: number[] = [];
  readonly lines: number[] = [];
  readonly bad: BadStatement[] = [];
  /** Where the next bytes are written. */
  end: number;
  readonly #sourceView: DataView;
  #bytes: Buffer;
  #view: DataView;

  constructor(source: Buffer) {
    this.source = source;
    this.end = source.length;
    this.#bytes = source;
    this.#sourceView = viewOf(source);
    this.#view = this.#sourceView;
  }

  write(from: DataView, start = 0, end = from.byteLength): void {
    this.#reserve(end - start);
    this.end = copyBytes(from, start, end, this.#view, this.end);
  }

  writeSource(start: number, end: number): void {
    this.write(this.#sourceView, start, end);
  }

  writeText(text: string): void {
    this.#reserve(text.length * 3);
    this.end += this.#bytes.write(text, this.end);
  }

  /** Writes the stored form of a blank node of the source. */
  writeBlankNode(start: number, end: number, scope: Scope): void {
    this.writeText(`_:${scope.labelOf(this.source.toString("latin1", start + 2, end))}`);
  }

  /** Moves all that a parser has found here. */
  takeFrom(quads: QuadList): void {
    for (const text of quads.texts) {
      this.spans.push(this.end);
      this.writeText(text);
      this.spans.push(this.end);
    }
    for (const line of quads.lines) this.lines.push(line);
    for (const statement of quads.bad) this.bad.push(statement);
    quads.clear();
  }

  /** Keeps only the first statements. */
  truncate(count: number): void {
    this.lines.length = count;
    this.spans.length = count * WIDTH * 2;
  }

  finish(): Statements {
    const { spans, lines, bad } = this;
    const starts = new Uint32Array(spans.length / 2);
    const ends = new Uint32Array(starts.length);
    for (let place = 0; place < starts.length; place++) {
      starts[place] = spans[place * 2] as number;
      ends[place] = spans[place * 2 + 1] as number;
    }
    const lineOf = (place: number): number => lines[Math.floor(place / WIDTH)] as number;
    return { terms: new Batch(this.#bytes, starts, ends), lineOf, bad };
  }

  #reserve(size: number): void {
    if (this.end + size <= this.#bytes.length) return;
    if (this.end + size > MOST_BYTES)
      throw new FileError("input", `the terms of one statement take over ${MOST_BYTES} bytes`);
    const larger = Buffer.allocUnsafe(Math.min(MOST_BYTES, (this.end + size) * 3));
    this.#bytes.copy(larger, 0, 0, this.end);
    this.#bytes = larger;
    this.#view = viewOf(larger);
  }
}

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
  /** The start and the end of each term of the statement that is added next. */
  readonly spans = new Int32Array(WIDTH * 2);
  /** Of the statements. Setting it lower takes the last ones back. */
  count = 0;
  readonly bad: BadStatement[] = [];
  /** Where the next bytes are written. */
  end: number;
  readonly #sourceView: DataView;
  #starts: Uint32Array;
  #ends: Uint32Array;
  readonly #lines: number[] = [];
  #bytes: Buffer;
  #view: DataView;

  constructor(source: Buffer) {
    this.source = source;
    this.end = source.length;
    this.#starts = new Uint32Array((Math.min(source.length >> 6, 2 ** 14) + 1) * WIDTH);
    this.#ends = new Uint32Array(this.#starts.length);
    this.#bytes = source;
    this.#sourceView = viewOf(source);
    this.#view = this.#sourceView;
  }

  add(line: number): void {
    const at = this.count * WIDTH;
    if (at === this.#starts.length) [this.#starts, this.#ends] = [doubled(this.#starts), doubled(this.#ends)];
    for (let place = 0; place < WIDTH; place++) {
      this.#starts[at + place] = this.spans[place * 2] as number;
      this.#ends[at + place] = this.spans[place * 2 + 1] as number;
    }
    this.#lines[this.count++] = line;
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
    for (const [i, text] of quads.texts.entries()) {
      const place = i % WIDTH;
      this.spans[place * 2] = this.end;
      this.writeText(text);
      this.spans[place * 2 + 1] = this.end;
      if (place === WIDTH - 1) this.add(quads.lines[Math.floor(i / WIDTH)] as number);
    }
    for (const statement of quads.bad) this.bad.push(statement);
    quads.clear();
  }

  finish(): Statements {
    const [lines, length] = [this.#lines, this.count * WIDTH];
    const terms = new Batch(this.#bytes, this.#starts.subarray(0, length), this.#ends.subarray(0, length));
    return { terms, lineOf: (place) => lines[Math.floor(place / WIDTH)] as number, bad: this.bad };
  }

  #reserve(size: number): void {
    if (this.end + size <= this.#bytes.length) return;
    if (this.end + size > MOST_BYTES)
      throw new FileError("input", `the terms of one statement take over ${MOST_BYTES} bytes`);
    const larger = Buffer.allocUnsafe(Math.min(MOST_BYTES, (this.end + size) * 4));
    this.#bytes.copy(larger, 0, 0, this.end);
    this.#bytes = larger;
    this.#view = viewOf(larger);
  }
}

function doubled(offsets: Uint32Array): Uint32Array {
  const larger = new Uint32Array(offsets.length * 2);
  larger.set(offsets);
  return larger;
}

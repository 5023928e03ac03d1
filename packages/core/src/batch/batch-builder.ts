import { type TextBytes, textBytes, utf8Length } from "../runtime.js";
import { Batch, HASH_WORDS } from "./batch.js";
import { copyBytes, viewOf } from "./bytes.js";

/** Texts are joined up to about this many characters at a time. */
const JOINED = 2 ** 16;
/** Texts that are longer than this on average cost more to join than to write one by one. */
const LONG = 256;

/** Lays a known number of values end to end. */
export class BatchBuilder {
  /** Where each value starts, and after them where the last one ends. */
  readonly #offsets: Uint32Array;
  #bytes: TextBytes;
  #view: DataView;
  #count = 0;
  #size = 0;

  /** It grows if `expectedSize` is too small. */
  constructor(count: number, expectedSize: number) {
    this.#offsets = new Uint32Array(count + 1);
    this.#bytes = textBytes(new Uint8Array(expectedSize));
    this.#view = viewOf(this.#bytes);
  }

  addBytes(from: DataView, start: number, end: number): void {
    this.#reserve(end - start);
    copyBytes(from, start, end, this.#view, this.#size);
    this.#close(end - start);
  }

  /** The text must be well formed. */
  addText(text: string): void {
    if (this.#size + text.length * 3 > this.#bytes.length) this.#reserve(utf8Length(text));
    this.#close(this.#bytes.write(text, this.#size));
  }

  /** If all are ASCII, one write does for them all, since their lengths are their sizes. */
  addTexts(texts: readonly string[]): void {
    const joined = texts.join("");
    if (utf8Length(joined) === joined.length) {
      this.#reserve(joined.length);
      this.#bytes.write(joined, this.#size);
      for (const text of texts) this.#close(text.length);
    } else {
      for (const text of texts) this.addText(text);
    }
  }

  build(ids?: BigInt64Array): Batch {
    return new Batch(this.#bytes, this.#offsets.subarray(0, -1), this.#offsets.subarray(1), ids);
  }

  #close(size: number): void {
    this.#size += size;
    this.#offsets[++this.#count] = this.#size;
  }

  #reserve(size: number): void {
    if (this.#size + size <= this.#bytes.length) return;
    const larger = textBytes(new Uint8Array(Math.ceil((this.#size + size) * 1.5)));
    larger.set(this.#bytes.subarray(0, this.#size));
    this.#bytes = larger;
    this.#view = viewOf(larger);
  }
}

/** The texts must be well formed. */
export function batchOf(texts: readonly string[], ids?: ArrayLike<bigint>): Batch {
  let characters = 0;
  for (const text of texts) characters += text.length;
  const builder = new BatchBuilder(texts.length, characters);
  if (characters > texts.length * LONG) for (const text of texts) builder.addText(text);
  else
    for (let from = 0, to = 0; from < texts.length; from = to) {
      for (let length = 0; to < texts.length && length < JOINED; to++) length += (texts[to] as string).length;
      builder.addTexts(texts.slice(from, to));
    }
  return builder.build(ids && BigInt64Array.from(ids));
}

/** One batch of all values, with their IDs, and their hashes if they have them. A lone batch is given back as it is. */
export function joinBatches(batches: readonly Batch[]): Batch {
  if (batches.length === 1) return batches[0] as Batch;
  const sum = (of: (batch: Batch) => number): number =>
    batches.reduce((total, batch) => total + of(batch), 0);
  const builder = new BatchBuilder(
    sum((batch) => batch.length),
    sum((batch) => batch.totalSize),
  );
  for (const batch of batches)
    for (let i = 0; i < batch.length; i++) builder.addBytes(batch.view, batch.start(i), batch.end(i));
  const joined = builder.build();
  joined.hashes = new Int32Array(sum((batch) => batch.hashes.length));
  let at = 0;
  for (const { ids, hashes, length } of batches) {
    joined.ids.set(ids, at);
    if (hashes.length > 0) joined.hashes.set(hashes, at * HASH_WORDS);
    at += length;
  }
  return joined;
}

import { mix, powerOfTwo } from "./key-table.js";

/**
 * A count-min sketch of how often each hash was seen lately. Counters have four bits, and a hash's four
 * counters lie in one block of 64 bytes, so that a visit costs one miss of the processor's cache.
 */
export class FrequencySketch {
  readonly #words: Int32Array;
  readonly #period: number;
  #counted = 0;

  constructor(entries: number) {
    this.#words = new Int32Array(powerOfTwo(Math.max(16, entries * 2)));
    this.#period = entries * 10;
  }

  estimate(hash: number): number {
    const words = this.#words;
    const block = (hash << 4) & (words.length - 1);
    const bits = mix(hash);
    return least(
      least(counterAt(words, block, bits), counterAt(words, block + 4, bits >>> 8)),
      least(counterAt(words, block + 8, bits >>> 16), counterAt(words, block + 12, bits >>> 24)),
    );
  }

  count(hash: number): void {
    const words = this.#words;
    const block = (hash << 4) & (words.length - 1);
    const bits = mix(hash);
    const changed =
      raise(words, block, bits) |
      raise(words, block + 4, bits >>> 8) |
      raise(words, block + 8, bits >>> 16) |
      raise(words, block + 12, bits >>> 24);
    if (changed && ++this.#counted >= this.#period) this.#age();
  }

  /** Reads the first and the last word of a hash's block, which need not start a line of the processor's cache. */
  peek(hash: number): number {
    const block = (hash << 4) & (this.#words.length - 1);
    return (this.#words[block] as number) ^ (this.#words[block + 15] as number);
  }

  /** Halves every counter, so that what was popular once does not stay for ever. */
  #age(): void {
    const words = this.#words;
    for (let i = 0; i < words.length; i++) words[i] = ((words[i] as number) >>> 1) & 0x77777777;
    this.#counted /= 2;
  }
}

// The counters are random, so a branch on one would be guessed wrong half the time. These have none.

/** `bits` choose one of the four words of a row, and one of its eight counters. */
function counterAt(words: Int32Array, row: number, bits: number): number {
  return ((words[row + (bits & 3)] as number) >>> (bits & 28)) & 15;
}

/** Adds 1 to a counter that is below 15, and gives what it has added. */
function raise(words: Int32Array, row: number, bits: number): number {
  const step = (counterAt(words, row, bits) - 15) >>> 31;
  words[row + (bits & 3)] = (words[row + (bits & 3)] as number) + (step << (bits & 28));
  return step;
}

function least(a: number, b: number): number {
  return b + ((a - b) & ((a - b) >> 31));
}

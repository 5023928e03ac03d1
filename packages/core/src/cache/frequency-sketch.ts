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
    const block = (hash << 4) & (this.#words.length - 1);
    let least = 15;
    for (let row = 0, bits = mix(hash); row < 16; row += 4, bits >>>= 8) {
      least = Math.min(least, ((this.#words[block + row + (bits & 3)] as number) >>> (bits & 28)) & 15);
    }
    return least;
  }

  count(hash: number): void {
    const words = this.#words;
    const block = (hash << 4) & (words.length - 1);
    let changed = false;
    for (let row = 0, bits = mix(hash); row < 16; row += 4, bits >>>= 8) {
      const index = block + row + (bits & 3);
      const word = words[index] as number;
      if (((word >>> (bits & 28)) & 15) === 15) continue;
      words[index] = word + (1 << (bits & 28));
      changed = true;
    }
    if (changed && ++this.#counted >= this.#period) this.#age();
  }

  /** Halves every counter, so that what was popular once does not stay for ever. */
  #age(): void {
    const words = this.#words;
    for (let i = 0; i < words.length; i++) words[i] = ((words[i] as number) >>> 1) & 0x77777777;
    this.#counted /= 2;
  }
}

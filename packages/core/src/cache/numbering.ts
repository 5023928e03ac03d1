import type { Batch } from "../batch/batch.js";
import { sameBytes } from "../batch/bytes.js";
import { cellBytesFor } from "./key-cells.js";
import { KeyTable } from "./key-table.js";

/** The most keys that are remembered, and so the highest number. */
export const MOST_NUMBERS = 2 ** 19;
const MOST_BYTES = 48 * 2 ** 20;

export interface Numbered {
  /** Of each key; 0 for an empty one. */
  readonly numbers: Int32Array;
  /** The places of the keys that are new. Their numbers go up from `first`. */
  readonly fresh: Uint32Array;
  /** At 1, all earlier numbers are void. */
  readonly first: number;
}

/**
 * Numbers the distinct keys of a stream of rows, so that work on a key is done once. Unlike a cache it needs no
 * answer first, and has no policy to pay for: when it is full it forgets all, and starts again.
 */
export class Numbering {
  readonly #keys = new KeyTable(MOST_NUMBERS, (Math.random() * 2 ** 32) | 0);
  #count = 0;
  #bytes = 0;

  /** `keys` has rows of `width`, and no more than {@link MOST_NUMBERS} in all. */
  add(keys: Batch, width: number): Numbered {
    if (this.#count + keys.length > MOST_NUMBERS || this.#bytes > MOST_BYTES) this.forget();
    const first = this.#count + 1;
    const numbers = new Int32Array(keys.length);
    const fresh = new Uint32Array(keys.length);
    for (let i = 0; i < keys.length; i++) {
      const size = keys.size(i);
      if (size === 0) continue;
      const above = i - width;
      if (
        above >= 0 &&
        size === keys.size(above) &&
        sameBytes(keys.view, keys.start(i), keys.view, keys.start(above), size)
      ) {
        numbers[i] = numbers[above] as number;
        continue;
      }
      const hash = this.#keys.hash(keys.view, keys.start(i), size);
      numbers[i] = this.#keys.find(hash, 0, keys.view, keys.start(i), size);
      if (numbers[i] !== 0) continue;
      numbers[i] = this.#keys.add(hash, 0, keys.view, keys.start(i), size);
      fresh[++this.#count - first] = i;
      this.#bytes += cellBytesFor(size);
    }
    return { numbers, fresh: fresh.subarray(0, this.#count + 1 - first), first };
  }

  forget(): void {
    this.#keys.clear();
    this.#count = 0;
    this.#bytes = 0;
  }
}

import type { Batch } from "@idem/core";

/** The ID of each entry, by its number in an index. Consecutive IDs are one run, so a gap costs 12 bytes, however wide. */
export class IdRuns {
  /** For each run: the number of its first entry, and the high and the low half of that one's ID. */
  #runs = new Uint32Array(3);
  #count = 0;
  /** The ID of an entry in the last run, less its number. */
  #offset: bigint | undefined;

  get bytes(): number {
    return this.#runs.byteLength;
  }

  /** Entries from `number` on have the IDs from `id` on. Numbers must not descend. */
  note(number: number, id: bigint): void {
    const offset = id - BigInt(number);
    if (offset === this.#offset) return;
    this.#offset = offset;
    if (this.#count * 3 === this.#runs.length) {
      const larger = new Uint32Array(Math.ceil(this.#count * 1.5) * 3);
      larger.set(this.#runs);
      this.#runs = larger;
    }
    this.#runs.set([number, Number(id >> 32n), Number(id & 0xffffffffn)], this.#count++ * 3);
  }

  /** The numbers of those of the first `size` entries that have one of these ascending IDs. */
  *numbersOf(ids: BigInt64Array, size: number): Generator<number, void> {
    for (let run = 0; run < this.#count; run++) {
      const [first = 0, high = 0, low = 0, next = size] = this.#runs.subarray(
        run * 3,
        Math.min(run * 3 + 4, this.#count * 3),
      );
      const firstId = (BigInt(high) << 32n) + BigInt(low);
      const endId = firstId + BigInt(next - first);
      let at = 0;
      for (let last = ids.length; at < last; ) {
        const middle = (at + last) >>> 1;
        if ((ids[middle] as bigint) < firstId) at = middle + 1;
        else last = middle;
      }
      for (; at < ids.length && (ids[at] as bigint) < endId; at++)
        yield first + Number((ids[at] as bigint) - firstId);
    }
  }

  /** Gives the value `i` the ID of an entry. */
  giveId(number: number, values: Batch, i: number): void {
    const runs = this.#runs;
    let run = 0;
    for (let last = this.#count - 1; run < last; ) {
      const middle = (run + last + 1) >>> 1;
      if ((runs[middle * 3] as number) <= number) run = middle;
      else last = middle - 1;
    }
    const low = (runs[run * 3 + 2] as number) + (number - (runs[run * 3] as number));
    values.setId(i, (runs[run * 3 + 1] as number) + (low < 2 ** 32 ? 0 : 1), low);
  }
}

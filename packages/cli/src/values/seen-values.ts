import type { Batch } from "@idem/core";

/** Remembers which values were printed: in about a bit each if they have IDs, since those lie close together. */
export class SeenValues {
  /** By an ID's high half, and then by the high bits of its low half. */
  readonly #pages = new Map<number, Map<number, Uint8Array>>();
  readonly #others = new Set<string>();

  /** Whether this is the first time. */
  add(id: bigint, value: string): boolean {
    if (id !== 0n) return this.#addId(Number(id >> 32n), Number(BigInt.asIntN(32, id)));
    const isNew = !this.#others.has(value);
    this.#others.add(value);
    return isNew;
  }

  /** The places of the entries that come for the first time. All have IDs. */
  addAll(entries: Batch): number[] {
    const places: number[] = [];
    for (let i = 0; i < entries.length; i++)
      if (this.#addId(entries.idHigh(i), entries.idLow(i))) places.push(i);
    return places;
  }

  #addId(high: number, low: number): boolean {
    let pages = this.#pages.get(high);
    if (!pages) {
      pages = new Map();
      this.#pages.set(high, pages);
    }
    let page = pages.get(low >>> 12);
    if (!page) {
      page = new Uint8Array(512);
      pages.set(low >>> 12, page);
    }
    const at = (low & 4095) >> 3;
    const before = page[at] as number;
    page[at] = before | (1 << (low & 7));
    return page[at] !== before;
  }
}

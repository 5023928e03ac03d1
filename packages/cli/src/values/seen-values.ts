/** Remembers which values were printed: in about a bit each if they have IDs, since those lie close together. */
export class SeenValues {
  readonly #pages = new Map<bigint, Uint8Array>();
  readonly #others = new Set<string>();

  /** Whether this is the first time. */
  add(id: bigint, value: string): boolean {
    if (id === 0n) {
      const isNew = !this.#others.has(value);
      this.#others.add(value);
      return isNew;
    }
    let page = this.#pages.get(id >> 12n);
    if (!page) {
      page = new Uint8Array(512);
      this.#pages.set(id >> 12n, page);
    }
    const bit = Number(id & 4095n);
    const before = page[bit >> 3] as number;
    page[bit >> 3] = before | (1 << (bit & 7));
    return page[bit >> 3] !== before;
  }
}

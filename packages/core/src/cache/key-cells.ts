/** A cell is one line of the processor's cache: fifteen words of a key, and the number of its next cell. */
const CELL_WORDS = 16;
const KEY_WORDS = CELL_WORDS - 1;
const PAGE_BITS = 12;
const PAGE_CELLS = 2 ** PAGE_BITS;

/** The memory that a key of this size takes. */
export function cellBytesFor(size: number): number {
  return Math.ceil(size / (KEY_WORDS * 4)) * CELL_WORDS * 4;
}

/**
 * Holds keys outside V8's heap, each as a chain of cells. All cells are alike, so any that is freed fits any key, and
 * the memory never needs to be compacted. It is taken a page at a time. The cell 0 ends a chain.
 */
export class KeyCells {
  readonly #pages: Int32Array[] = [];
  #used = 1;
  #free = 0;

  /** Stores the first `count` of `words`, and gives the first cell. */
  add(words: Int32Array, count: number): number {
    let next = 0;
    for (let from = Math.ceil(count / KEY_WORDS - 1) * KEY_WORDS; from >= 0; from -= KEY_WORDS) {
      const cell = this.#take();
      const page = this.#pageOf(cell);
      const at = placeOf(cell);
      for (let i = 0; i < KEY_WORDS && from + i < count; i++) page[at + i] = words[from + i] as number;
      page[at + KEY_WORDS] = next;
      next = cell;
    }
    return next;
  }

  /** Whether a chain of `count` words has these. */
  holds(first: number, words: Int32Array, count: number): boolean {
    for (let cell = first, from = 0; from < count; from += KEY_WORDS) {
      const page = this.#pageOf(cell);
      const at = placeOf(cell);
      const inCell = Math.min(KEY_WORDS, count - from);
      for (let i = 0; i < inCell; i++) if (page[at + i] !== words[from + i]) return false;
      cell = page[at + KEY_WORDS] as number;
    }
    return true;
  }

  remove(first: number): void {
    for (let cell = first; cell !== 0; ) {
      const next = this.#nextOf(cell);
      this.#pageOf(cell)[placeOf(cell) + KEY_WORDS] = this.#free;
      this.#free = cell;
      cell = next;
    }
  }

  /** Frees all cells, and keeps their memory. */
  clear(): void {
    this.#used = 1;
    this.#free = 0;
  }

  #take(): number {
    const cell = this.#free;
    if (cell !== 0) {
      this.#free = this.#nextOf(cell);
      return cell;
    }
    if (this.#used >= this.#pages.length * PAGE_CELLS)
      this.#pages.push(new Int32Array(PAGE_CELLS * CELL_WORDS));
    return this.#used++;
  }

  #nextOf(cell: number): number {
    return this.#pageOf(cell)[placeOf(cell) + KEY_WORDS] as number;
  }

  #pageOf(cell: number): Int32Array {
    return this.#pages[cell >>> PAGE_BITS] as Int32Array;
  }
}

function placeOf(cell: number): number {
  return (cell & (PAGE_CELLS - 1)) * CELL_WORDS;
}

/** A cell is one line of the processor's cache: fifteen words of a key, and the number of its next cell. */
const CELL_WORDS = 16;
const KEY_WORDS = CELL_WORDS - 1;
const KEY_BYTES = KEY_WORDS * 4;
const PAGE_BITS = 12;
const PAGE_CELLS = 2 ** PAGE_BITS;

/** The memory that a key of this size takes. */
export function cellBytesFor(size: number): number {
  return Math.ceil(size / KEY_BYTES) * CELL_WORDS * 4;
}

/**
 * Holds keys outside V8's heap, each as a chain of cells. All cells are alike, so any that is freed fits any key, and
 * the memory never needs to be compacted. It is taken a page at a time. The cell 0 ends a chain.
 */
export class KeyCells {
  readonly #pages: Int32Array[] = [];
  #used = 1;
  #free = 0;

  /** Stores a key that is not empty, and gives its first cell. */
  add(view: DataView, start: number, size: number): number {
    let next = 0;
    for (let from = Math.ceil(size / KEY_BYTES - 1) * KEY_BYTES; from >= 0; from -= KEY_BYTES) {
      const cell = this.#take();
      const page = this.#pageOf(cell);
      const end = start + Math.min(size, from + KEY_BYTES);
      let word = placeOf(cell);
      page[word + KEY_WORDS] = next;
      let at = start + from;
      for (; at + 4 <= end; at += 4) page[word++] = view.getInt32(at, true);
      if (at < end) page[word] = shortWord(view, at, end);
      next = cell;
    }
    return next;
  }

  /** Whether the chain of a key of this size has these bytes. */
  holds(first: number, view: DataView, start: number, size: number): boolean {
    for (let cell = first, from = 0; from < size; from += KEY_BYTES) {
      const page = this.#pageOf(cell);
      const end = start + Math.min(size, from + KEY_BYTES);
      let word = placeOf(cell);
      cell = page[word + KEY_WORDS] as number;
      let at = start + from;
      for (; at + 4 <= end; at += 4) if (page[word++] !== view.getInt32(at, true)) return false;
      if (at < end && page[word] !== shortWord(view, at, end)) return false;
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

/** Up to four bytes as one word. */
export function shortWord(view: DataView, start: number, end: number): number {
  let word = 0;
  for (let at = start; at < end; at++) word = (word << 8) | view.getUint8(at);
  return word;
}

function placeOf(cell: number): number {
  return (cell & (PAGE_CELLS - 1)) * CELL_WORDS;
}

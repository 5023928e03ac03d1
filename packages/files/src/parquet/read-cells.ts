// Parquet stores each leaf of a nested column apart, and says by two levels for each entry how they fit together.

import { type Field, isNested, isRepeated, leavesOf, type Stored } from "./fields.js";
import type { Page } from "./read-pages.js";

/** What a field holds in one row. A group is the array of its fields, and a repeated field that of its items. */
export type Cell = Stored | null | Cell[];

export interface CellReader {
  next(): Cell;
  /** Is called after the last row, and fails if values are left. */
  end(): void;
}

const MOST_ITEMS = 2 ** 24;
const MISFIT = "its values do not fit its rows";

export function readCells(column: Field, pagesOf: (leaf: Field) => Iterator<Page, void>): CellReader {
  const cursors = new Map(leavesOf(column).map((leaf) => [leaf, new Cursor(pagesOf(leaf), leaf)]));
  let items = 0;

  function readerOf(field: Field): () => Cell {
    const own = leavesOf(field).map((leaf) => cursors.get(leaf) as Cursor);
    const [first] = own;
    if (!first) throw new Error("it has a group with no fields");
    const children = field.children.map(readerOf);
    const readOne = children.length > 0 ? () => children.map((read) => read()) : () => first.take();
    const repeats = isRepeated(field);
    return () => {
      if (first.definition() < field.definition) {
        for (const cursor of own) cursor.skip(field.definition);
        return repeats ? [] : null;
      }
      if (!repeats) return readOne();
      const list: Cell[] = [];
      do {
        if (++items > MOST_ITEMS) throw new Error(`a cell has over ${MOST_ITEMS} items`);
        list.push(readOne());
      } while (first.repetition() === field.repetition);
      return list;
    };
  }

  const read = readerOf(column);
  const all = [...cursors.values()];
  const readNested = (): Cell => {
    items = 0;
    for (const cursor of all) if (cursor.repetition() !== 0) throw new Error(MISFIT);
    return read();
  };
  return {
    next: isNested(column) ? readNested : read,
    end() {
      for (const cursor of all) if (cursor.repetition() >= 0) throw new Error(MISFIT);
    },
  };
}

/** A place among the entries of a leaf. Past the last one, both levels are -1. */
class Cursor {
  #page: Page | undefined;
  #entry = 0;
  #value = 0;

  constructor(
    private readonly pages: Iterator<Page, void>,
    private readonly leaf: Field,
  ) {}

  definition(): number {
    return this.#current()?.definitions[this.#entry] ?? -1;
  }

  repetition(): number {
    return this.#current()?.repetitions[this.#entry] ?? -1;
  }

  take(): Stored {
    if (this.definition() !== this.leaf.definition) throw new Error(MISFIT);
    this.#entry++;
    return (this.#page as Page).valueAt(this.#value++);
  }

  /** Passes an entry which says that the field of this level is absent. */
  skip(level: number): void {
    if (level === 0 || this.definition() !== level - 1) throw new Error(MISFIT);
    this.#entry++;
  }

  #current(): Page | undefined {
    if (this.#page && this.#entry < this.#page.count) return this.#page;
    this.#page = this.pages.next().value ?? undefined;
    this.#entry = 0;
    this.#value = 0;
    return this.#page;
  }
}

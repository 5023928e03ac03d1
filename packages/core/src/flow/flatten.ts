// An async generator spends several promises and turns on each item, which for a URI is more than all the rest of its
// way. So the generator here runs only from one page to the next, and within a page `next` answers by itself.

/** Yields each item of each page, just as a generator with two loops does. */
export function flatten<Page extends { readonly length: number }, Item>(
  pages: () => AsyncIterable<Page>,
  itemAt: (page: Page, i: number) => Item,
): AsyncGenerator<Item, void> {
  let current: Page | undefined;
  let at = 0;
  /** Calls that the generator has not answered yet. No later one may overtake them. */
  let waiting = 0;

  async function* generate(): AsyncGenerator<Item, void> {
    try {
      for await (current of pages()) for (at = 0; at < current.length; ) yield itemAt(current, at++);
    } finally {
      current = undefined;
    }
  }
  const generator = generate();
  const counted =
    <Given>(method: (given: Given) => Promise<IteratorResult<Item, void>>) =>
    (given: Given): Promise<IteratorResult<Item, void>> => {
      waiting++;
      return method.call(generator, given).finally(() => waiting--);
    };
  const resume = counted<undefined>(generator.next);
  generator.return = counted(generator.return);
  generator.throw = counted(generator.throw);
  generator.next = () => {
    if (waiting > 0 || !current || at >= current.length) return resume(undefined);
    try {
      return Promise.resolve({ value: itemAt(current, at++), done: false });
    } catch (error) {
      return generator.throw(error);
    }
  };
  return generator;
}

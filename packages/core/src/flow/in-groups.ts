/** A slow source's items wait no longer than this for their group to fill. */
const PATIENCE_MS = 200;

/** Gathers items until their shares of a group add up to 1. */
export async function* inGroups<Item>(
  source: AsyncIterable<Item>,
  shareOf: (item: Item) => number,
): AsyncGenerator<Item[], void> {
  const items = source[Symbol.asyncIterator]();
  let next: Promise<IteratorResult<Item>> | undefined;
  for (;;) {
    const first = await (next ?? items.next());
    next = undefined;
    if (first.done) return;
    const group = [first.value];
    let timer: ReturnType<typeof setTimeout> | undefined;
    const overdue = new Promise<undefined>((resolve) => {
      timer = setTimeout(() => resolve(undefined), PATIENCE_MS);
    });
    for (let filled = shareOf(first.value); filled < 1; ) {
      next = items.next();
      // If the source fails or ends, `next` is kept, and awaited again once this group is yielded.
      const result = await Promise.race([next.catch(() => undefined), overdue]);
      if (!result || result.done) break;
      next = undefined;
      group.push(result.value);
      filled += shareOf(result.value);
    }
    clearTimeout(timer);
    yield group;
  }
}

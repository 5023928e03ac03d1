/** The first item, if there is one, and all items with that one among them. */
export async function peek<Item>(
  items: AsyncIterable<Item>,
): Promise<[Item | undefined, AsyncIterable<Item>]> {
  const rest = items[Symbol.asyncIterator]();
  const first = await rest.next();
  async function* all(): AsyncGenerator<Item, void> {
    for (let next = first; !next.done; next = await rest.next()) yield next.value;
  }
  return [first.value, all()];
}

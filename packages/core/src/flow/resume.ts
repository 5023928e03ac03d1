/** All of an iterator whose first item was taken already. */
export async function* resume<Item>(
  first: IteratorResult<Item, unknown>,
  rest: AsyncIterator<Item, unknown>,
): AsyncGenerator<Item, void> {
  for (let next = first; !next.done; next = await rest.next()) yield next.value;
}

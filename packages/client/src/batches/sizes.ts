import { isTooLarge } from "../errors/failures.js";

/** How many requests of one call are under way at once. */
export const DEPTH = 4;

/** One request; or, where a server's or a proxy's limits are lower than our batches, as many as it takes. */
export async function halveToFit<
  Items extends { length: number; slice(from: number, to: number): Items },
  Result,
>(items: Items, send: (part: Items, offset: number) => Promise<Result[]>, offset = 0): Promise<Result[]> {
  try {
    return await send(items, offset);
  } catch (error) {
    if (!isTooLarge(error) || items.length === 1) throw error;
    const half = items.length >> 1;
    const first = await halveToFit(items.slice(0, half), send, offset);
    return first.concat(await halveToFit(items.slice(half, items.length), send, offset + half));
  }
}

export async function concatenate<Item>(parts: AsyncIterable<Item[]>): Promise<Item[]> {
  const items: Item[] = [];
  for await (const part of parts) items.push(...part);
  return items;
}

/** Where the IDs that are at some places first come, in order. */
export function firstPlaces(ids: BigInt64Array, places: Iterable<number>): number[] {
  const sought = new Set(Array.from(places, (place) => ids[place]));
  const firsts: number[] = [];
  for (let i = 0; sought.size > 0 && i < ids.length; i++) if (sought.delete(ids[i])) firsts.push(i);
  return firsts;
}

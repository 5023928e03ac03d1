/** A seeded source of numbers in [0, 1). */
export function random(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
  };
}

const words = "data record entity person place event gene protein work edition sensor reading".split(" ");

const shapes: ((n: number, word: () => string, hex: () => string) => string)[] = [
  (n) => `http://www.wikidata.org/entity/Q${n}`,
  (n) => `http://purl.obolibrary.org/obo/CHEBI_${n}`,
  (n, word) => `http://dbpedia.org/resource/${word()}_${word()}_${n}`,
  (n, word, hex) => `https://doi.org/10.${1000 + (n % 9000)}/${word()}.${hex()}.${n}`,
  (n, _, hex) =>
    `urn:uuid:${hex()}-${hex().slice(4)}-4${hex().slice(5)}-a${hex().slice(5)}-${`${n}`.padStart(12, "0")}`,
  (n, word) => `https://${word()}.example.org/${word()}/${n}#${word()}`,
  (n, word, hex) =>
    `https://api.${word()}${n % 500}.example.com/v2/${word()}/${hex()}/${word()}/${n}?view=${word()}`,
];

/** Distinct URIs of mixed hosts and lengths, about 55 bytes on average. */
export function* uris(count: number, seed = 1): Generator<string, void> {
  const next = random(seed);
  const pick = <Item>(items: Item[]): Item => items[Math.floor(next() * items.length)] as Item;
  const word = (): string => pick(words);
  const hex = (): string => (Math.floor(next() * 2 ** 32) + 2 ** 32).toString(16).slice(1);
  for (let n = 0; n < count; n++) yield pick(shapes)(n + (seed - 1) * 1e8, word, hex);
}

/** Copies, as if read from a file: V8 has not hashed or seen any of them. */
export function fresh(values: readonly string[]): string[] {
  return JSON.parse(JSON.stringify(values));
}

export function* inBatches<Item>(items: readonly Item[], size: number): Generator<Item[], void> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

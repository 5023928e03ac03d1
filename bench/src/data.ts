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

/** Distinct documents of 100 B to 2 kB, small ones more often, with their keys in mixed order. */
export function* documents(count: number, seed = 1): Generator<string, void> {
  const next = random(seed);
  const word = (): string => words[Math.floor(next() * words.length)] as string;
  const inAnyOrder = (entries: [string, unknown][]): object =>
    Object.fromEntries(
      entries
        .map((entry) => [next(), entry] as const)
        .sort((a, b) => a[0] - b[0])
        .map(([, entry]) => entry),
    );
  const fields = [
    (): unknown => `${word()} ${word()} ${word()} ${word()}`,
    (): unknown => Math.round(next() * 1e6) / 100,
    (): unknown => [word(), word(), Math.floor(next() * 1000)],
    (): unknown =>
      inAnyOrder([
        ["label", `${word()} ${word()}`],
        ["active", next() < 0.5],
        ["rank", Math.floor(next() * 100)],
      ]),
    (): unknown => new Date(1.7e12 + next() * 1e11).toISOString(),
  ];
  for (const uri of uris(count, seed)) {
    const entries: [string, unknown][] = [["id", uri]];
    for (let room = 100 * 19 ** next() - uri.length; room > 0; ) {
      const entry: [string, unknown] = [
        `${word()}_${entries.length}`,
        fields[Math.floor(next() * fields.length)]?.(),
      ];
      room -= JSON.stringify(entry).length - 1;
      entries.push(entry);
    }
    yield JSON.stringify(inAnyOrder(entries));
  }
}

/** Draws from the values, each about as often as one over its rank. */
export function zipf(values: readonly string[], count: number): string[] {
  const next = random(2);
  return Array.from({ length: count }, () => values[Math.floor((values.length + 1) ** next()) - 1] as string);
}

/** Copies, as if read from a file: V8 has not hashed or seen any of them. */
export function fresh(values: readonly string[]): string[] {
  return JSON.parse(JSON.stringify(values));
}

export function* inBatches<Item>(items: readonly Item[], size: number): Generator<Item[], void> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

export function shuffled<Item>(given: Iterable<Item>): Item[] {
  const [items, next] = [[...given], random(4)];
  for (let i = items.length - 1; i > 0; i--) {
    const j = Math.floor(next() * (i + 1));
    [items[i], items[j]] = [items[j] as Item, items[i] as Item];
  }
  return items;
}

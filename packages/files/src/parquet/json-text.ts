import { LONGEST_RECORD } from "../text/open-text.js";

/** A key, and its value as JSON. */
export type Member = readonly [key: string, json: string];

export function arrayJson<Item>(items: readonly Item[], toJson: (item: Item) => string): string {
  return `[${joined(items, toJson)}]`;
}

/** JSON would keep only one of two values under a key, and so give different cells the same ID. */
export function objectJson<Item>(items: readonly Item[], toMember: (item: Item) => Member): string {
  const keys = new Set<string>();
  const toJson = (item: Item): string => {
    const [key, json] = toMember(item);
    if (keys.has(key)) throw new Error(`it has the key ${JSON.stringify(key.slice(0, 80))} twice`);
    keys.add(key);
    return `${JSON.stringify(key)}:${json}`;
  };
  return `{${joined(items, toJson)}}`;
}

export function checkSize(characters: number): void {
  if (characters > LONGEST_RECORD) throw new Error(`the record is over ${LONGEST_RECORD} characters`);
}

function joined<Item>(items: readonly Item[], toJson: (item: Item) => string): string {
  let text = "";
  for (const item of items) {
    text += (text && ",") + toJson(item);
    checkSize(text.length);
  }
  return text;
}

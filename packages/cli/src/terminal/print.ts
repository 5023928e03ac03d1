import { once } from "node:events";

export const FEW = 20;
const MOST_SHOWN = 200;

export async function print(text: string | Uint8Array): Promise<void> {
  if (text.length > 0 && !process.stdout.write(text)) await once(process.stdout, "drain");
}

/** Says a line on standard error. */
export function note(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** Passes on the first few notes of a kind, and then says once that there are more. */
export function firstFew(say: (text: string) => void, what: string): (text: string) => void {
  let count = 0;
  return (text) => {
    if (++count <= FEW) say(text);
    else if (count === FEW + 1) say(`there are more ${what}, which are not shown`);
  };
}

/** The start of a value, with an escape for each character that would steer a terminal or not show on it. */
export function toVisible(value: string): string {
  const start = value
    .slice(0, MOST_SHOWN)
    .replace(/[\p{C}\p{Zl}\p{Zp}]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
  return value.length > MOST_SHOWN ? `${start}...` : start;
}

/** A line with the record as JSON, or else with these fields and tabs between them. */
export function recordLine(record: object, fields: unknown[], { json }: { json: boolean }): string {
  return `${json ? JSON.stringify(record) : fields.join("\t")}\n`;
}

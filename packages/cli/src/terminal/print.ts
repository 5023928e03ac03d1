import { once } from "node:events";

const FEW = 20;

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

/** A line with the record as JSON, or else with these fields and tabs between them. */
export function recordLine(record: object, fields: unknown[], { json }: { json: boolean }): string {
  return `${json ? JSON.stringify(record) : fields.join("\t")}\n`;
}

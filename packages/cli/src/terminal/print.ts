import { once } from "node:events";

export async function print(text: string | Uint8Array): Promise<void> {
  if (text.length > 0 && !process.stdout.write(text)) await once(process.stdout, "drain");
}

/** Says a line on standard error. */
export function note(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** A line with the record as JSON, or else with these fields and tabs between them. */
export function recordLine(record: object, fields: unknown[], { json }: { json: boolean }): string {
  return `${json ? JSON.stringify(record) : fields.join("\t")}\n`;
}

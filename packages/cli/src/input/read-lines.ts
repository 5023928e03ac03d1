import { checkLength, type Input } from "./open-input.js";
import type { Row } from "./row.js";

export async function* readLines(input: Input): AsyncGenerator<Row[], void> {
  let line = 0;
  let rest = "";
  const toRow = (text: string, end: string): Row => {
    const value = text.trim();
    return { line: ++line, values: value ? [value] : [], cells: [text], end };
  };
  for await (const chunk of input.chunks) {
    const parts = chunk.split(/(\r\n?|\n)/);
    parts[0] = rest + parts[0];
    rest = parts.pop() ?? "";
    checkLength(rest, input, line + 1);
    const rows: Row[] = [];
    for (let i = 0; i < parts.length; i += 2) rows.push(toRow(parts[i] as string, parts[i + 1] as string));
    yield rows;
  }
  if (rest) yield [toRow(rest, "")];
}

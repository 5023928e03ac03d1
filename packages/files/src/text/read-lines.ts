import { checkLength, type Text } from "./open-text.js";
import type { Row, Rows } from "./row.js";

export async function* readLines(input: Text): Rows {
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

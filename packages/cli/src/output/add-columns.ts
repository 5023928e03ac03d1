import type { Row } from "../input/row.js";
import { cellValue, toCell } from "../input/split-cells.js";
import type { Layout } from "../input/table-layout.js";

/** Writes a table with one more column for each chosen one, named after it with a suffix. */
export interface ColumnAdder {
  readonly header: string;
  /** `added` are JSON texts if the output is JSON, and else cells; "" is empty. */
  row(row: Row, added: readonly string[]): string;
}

export function addColumns(
  { header, columns, width, delimiter, end }: Layout,
  suffix: string,
  json: boolean,
): ColumnAdder {
  const names = Array.from({ length: width }, (_, i) => header?.[i] || String(i + 1));
  for (const column of columns) {
    let name = `${names[column]}_${suffix}`;
    for (let n = 2; names.includes(name); n++) name = `${names[column]}_${suffix}_${n}`;
    names.push(name);
  }
  const fitted = (cells: readonly string[] = []): string[] =>
    Array.from({ length: width }, (_, i) => cells[i] ?? "");
  if (!json) {
    return {
      header: header
        ? [...header, ...names.slice(width)].map((name) => toCell(name, delimiter)).join(delimiter) + end
        : "",
      row: (row, added) => [...fitted(row.cells), ...added].join(delimiter) + (row.end || end),
    };
  }
  return {
    header: "",
    row(row, added) {
      const fields = [...fitted(row.cells).map((cell) => JSON.stringify(cellValue(cell))), ...added];
      return `{${fields.map((field, i) => `${JSON.stringify(names[i])}:${field || "null"}`).join()}}\n`;
    },
  };
}

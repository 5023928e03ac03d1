import type { Row } from "../text/row.js";
import { cellValue, toCell } from "./cells.js";
import type { Layout } from "./find-layout.js";

export type Values = readonly (string | undefined)[];

/** Writes a table with one more column for each chosen one, named after it with a suffix. */
export interface ColumnAdder {
  readonly header: string;
  /** `added` has a value for each chosen column, or nothing for an empty cell. */
  row(row: Row, added: Values): string;
}

/** The names of a table's columns, and after them one for each chosen column, with a suffix. */
export function namesOf({ header, columns, width }: Layout, suffix?: string): string[] {
  const names = Array.from({ length: width }, (_, i) => header?.[i] || String(i + 1));
  for (const column of suffix ? columns : []) {
    let name = `${names[column]}_${suffix}`;
    for (let n = 2; names.includes(name); n++) name = `${names[column]}_${suffix}_${n}`;
    names.push(name);
  }
  return names;
}

/** With `json`, a row is written as an object, and `toJson` makes the JSON text of an added value. */
export function addColumns(
  layout: Layout,
  suffix: string,
  json = false,
  toJson = (value: string): string => value,
): ColumnAdder {
  const { header, width, delimiter, end } = layout;
  const names = namesOf(layout, suffix);
  const cellsOf = (row: Row): string[] => Array.from({ length: width }, (_, i) => row.cells?.[i] ?? "");
  const toCells = (values: Values): string[] => values.map((value = "") => toCell(value, delimiter));
  if (!json) {
    return {
      header: header ? toCells([...header, ...names.slice(width)]).join(delimiter) + end : "",
      row: (row, added) => [...cellsOf(row), ...toCells(added)].join(delimiter) + (row.end || end),
    };
  }
  return {
    header: "",
    row(row, added) {
      const fields = cellsOf(row).map((cell) => JSON.stringify(cellValue(cell)));
      for (const value of added) fields.push(value ? toJson(value) : "null");
      return `{${fields.map((field, i) => `${JSON.stringify(names[i])}:${field}`).join()}}\n`;
    },
  };
}

/** A row as it stood, but for the chosen cells that have a new value. With no layout, the row is a line. */
export function replaceCells(row: Row, values: Values, layout?: Layout): string {
  if (!layout) return `${values[0] ?? row.cells?.[0]}${row.end}`;
  const cells = [...(row.cells ?? [])];
  for (const [i, column] of layout.columns.entries()) {
    const value = values[i];
    if (value !== undefined) cells[column] = toCell(value, layout.delimiter, cells[column]);
  }
  return cells.join(layout.delimiter) + row.end;
}

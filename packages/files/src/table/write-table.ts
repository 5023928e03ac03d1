import type { Row, Values } from "../text/row.js";
import { gather, refill } from "../values/fill-cells.js";
import type { Layout } from "./find-layout.js";
import type { Guard } from "./formulas.js";
import { appendFields, replaceFields } from "./json-fields.js";
import { cellIn, contentIn } from "./split-table.js";

/** Writes a table with one more column for each chosen one, named after it with a suffix. */
export interface ColumnAdder {
  readonly header: string;
  /** `results` has one for each of the row's values. A comment with none stays as it is. */
  row(row: Row, results: Values): string;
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

/** What a row's cells hold. A row with too many has the rest in its last, so that no column takes another's. */
export function contentsOf({ cells = [] }: Row, layout: Layout): string[] {
  const { width, delimiter } = layout;
  const contents = Array.from({ length: width }, (_, i) => contentIn(layout, cells[i]));
  const rest = cells.slice(width).map((cell) => contentIn(layout, cell));
  return rest.some(Boolean) ? contents.with(-1, [contents.at(-1), ...rest].join(delimiter)) : contents;
}

/** With `toJson`, which makes the JSON text of an added cell, each row is written as an object. */
export function addColumns(
  layout: Layout,
  suffix: string,
  guard: Guard,
  toJson?: (cell: string) => string,
): ColumnAdder {
  if (layout.isJsonLines) return addToLines(layout, suffix, toJson ?? JSON.stringify);
  if (toJson) return addFields(layout, suffix, toJson);
  const { header, width, delimiter, end } = layout;
  const toCells = (values: Values): string[] => values.map((value = "") => cellIn(layout, value));
  const guarded = (values: Values): Values => values.map((value) => value && guard(value));
  return {
    // A table that goes on from another has the names, and no row of them.
    header:
      header && layout.top > 0
        ? toCells([...header, ...guarded(namesOf(layout, suffix).slice(width))]).join(delimiter) + end
        : "",
    row(row, results) {
      if (row.values.length === 0) return (row.cells ?? []).join(delimiter) + (row.end || end);
      // A bad row may have a quote open, which would swallow the rows after it.
      const cells = row.fault
        ? toCells(contentsOf(row, layout))
        : Array.from({ length: width }, (_, i) => row.cells?.[i] ?? "");
      return [...cells, ...toCells(guarded(gather(row, results)))].join(delimiter) + (row.end || end);
    },
  };
}

function addToLines(
  { header = [], end }: Layout,
  suffix: string,
  toJson: (cell: string) => string,
): ColumnAdder {
  const names = header.map((name) => `${name}_${suffix}`);
  return {
    header: "",
    row(row, results) {
      const jsons = gather(row, results).map((cell) => (cell ? toJson(cell) : "null"));
      return appendFields(row.cells?.[0] ?? "", names, jsons) + (row.end || end);
    },
  };
}

function addFields(layout: Layout, suffix: string, toJson: (cell: string) => string): ColumnAdder {
  const names = namesOf(layout, suffix);
  return {
    header: "",
    row(row, results) {
      if (row.values.length === 0) return "";
      const fields = contentsOf(row, layout).map((content) => JSON.stringify(content.trim()));
      for (const cell of gather(row, results)) fields.push(cell ? toJson(cell) : "null");
      return `{${fields.map((field, i) => `${JSON.stringify(names[i])}:${field}`).join()}}\n`;
    },
  };
}

/** A row as it stood, but for the chosen cells that have a new value. With no layout, the row is a line. */
export function replaceCells(row: Row, results: Values, layout: Layout | undefined, guard: Guard): string {
  if (layout?.isJsonLines)
    return replaceFields(row.cells?.[0] ?? "", layout.header ?? [], refill(row, results)) + row.end;
  const values = refill(row, results).map((value) => value && guard(value));
  if (!layout) return `${values[0] ?? row.cells?.[0]}${row.end}`;
  const cells = [...(row.cells ?? [])];
  for (const [i, column] of layout.columns.entries()) {
    const value = values[i];
    if (value !== undefined) cells[column] = cellIn(layout, value, cells[column]);
  }
  return cells.join(layout.delimiter) + row.end;
}

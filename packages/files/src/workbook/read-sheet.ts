import { type Book, type Cell, cellText } from "./cell-text.js";
import { LONGEST_ROW, stringVisitor, unescaped } from "./read-strings.js";
import type { XmlParts } from "./xml-parts.js";

/** The limit of the format. */
const MOST_COLUMNS = 2 ** 14;

export interface SheetRow {
  /** From 1. A sheet leaves out the rows that are empty. */
  readonly number: number;
  /** With holes for the empty ones. */
  readonly cells: string[];
  /** How many columns the sheet claims to have. */
  readonly width: number;
  /** By their columns, from 0, what is wrong with the cells that cannot be read. */
  faults?: Map<number, string>;
}

export async function* readSheet(
  parts: XmlParts,
  path: string,
  book: Book,
): AsyncGenerator<SheetRow[], void> {
  const rows: SheetRow[] = [];
  let row: SheetRow = { number: 0, cells: [], width: 0 };
  let cell: Cell = { type: "n", style: 0 };
  let [width, column, size] = [0, 0, 0];
  // Drawings and extensions have elements of the same names.
  let isInData = false;
  const inline = stringVisitor("is", (text) => {
    cell.inline = text;
  });

  const endCell = (): void => {
    const { text, fault } = cellText(cell, book);
    size += text.length;
    if (size > LONGEST_ROW) throw new Error(`row ${row.number} is over ${LONGEST_ROW} characters`);
    const earlier = row.cells[column - 1];
    const cause = text && earlier && earlier !== text ? "is there twice, with two values" : fault;
    if (text) row.cells[column - 1] = text;
    if (!cause) return;
    row.faults ??= new Map();
    row.faults.set(column - 1, cause);
  };
  const open = (tag: string, { r, t = "n", s, ref }: Record<string, string | undefined>): void => {
    // A sheet with a style on whole rows may claim all columns.
    if (tag === "dimension") width = columnOf(ref) < 1024 ? columnOf(ref) : 0;
    else if (tag === "sheetData") isInData = true;
    else if (!isInData) return;
    else if (tag === "row") {
      row = { number: /^[1-9]\d{0,9}$/.test(r ?? "") ? Number(r) : row.number + 1, cells: [], width };
      [column, size] = [0, 0];
    } else if (tag === "c") {
      cell = { type: t, style: Number(s ?? 0) };
      column = r ? columnOf(r) : column + 1;
      if (column === 0) throw new Error(`a cell of row ${row.number} names no column`);
      if (column > MOST_COLUMNS) throw new Error(`row ${row.number} has over ${MOST_COLUMNS} columns`);
    } else inline.open(tag, {});
  };
  const close = (tag: string, text: string): void => {
    if (!isInData) return;
    if (tag === "v") cell.value = unescaped(text);
    else if (tag === "f") cell.hasFormula = true;
    else if (tag === "c") endCell();
    else if (tag === "row") rows.push(row);
    else if (tag === "sheetData") isInData = false;
    else inline.close(tag, text);
  };
  for await (const _ of parts.readInSteps(path, { open, close })) yield rows.splice(0);
}

/** 3 for `C7`, and for `A1:C7`; 0 for none. */
function columnOf(place = ""): number {
  const letters = [...(/([A-Z]+)\$?\d*$/.exec(place.slice(-20).toUpperCase())?.[1] ?? "")];
  return letters.reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
}

/** `C` for 2. */
export function lettersOf(column: number): string {
  return column < 0 ? "" : lettersOf(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26));
}

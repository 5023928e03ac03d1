import { cellValue } from "@idem/prefixes/cells";
import { isValue } from "./preamble.js";

/**
 * Whether each row starts with a name that the header has no cell for, as R writes a table. A header may as well lack
 * its last cell, so the values of the `named` columns, or else R's quotes, must say which it is.
 */
export function hasRowNames(header: string[], body: string[][], named: number[], anyText: boolean): boolean {
  if (!body.every((cells) => cells.length === header.length + 1)) return false;
  // Rows may just end with a delimiter.
  if (!body.some((cells) => cells.at(-1)?.trim())) return false;
  const names = body.map(([name = ""]) => name);
  if (new Set(names).size < names.length) return false;
  const holdValues = (shift: number): boolean =>
    named.some((column) => body.some((cells) => isValue(cellValue(cells[column + shift]))));
  if (!anyText && holdValues(0) !== holdValues(1)) return holdValues(1);
  const isQuoted = (cell: string): boolean => cell.startsWith('"');
  return [...header, ...names].every(isQuoted) && body.some((cells) => cellValue(cells.at(-1)));
}

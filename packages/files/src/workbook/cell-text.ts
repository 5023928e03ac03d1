import type { CellText, NumberFormat } from "./number-formats.js";

/** A cell as a sheet has it. */
export interface Cell {
  readonly type: string;
  readonly style: number;
  /** The text of its `v` element. */
  value?: string;
  /** The text of its `is` element. */
  inline?: string;
  hasFormula?: boolean;
}

/** What cells refer to. */
export interface Book {
  readonly strings: readonly string[];
  readonly formats: readonly (NumberFormat | undefined)[];
  /** The workbook asks to be calculated when it is opened. */
  readonly isUncalculated: boolean;
}

export const NO_RESULT = "is a formula with no result; open the workbook in a spreadsheet, and save it";

export function cellText(cell: Cell, book: Book): CellText {
  if (cell.hasFormula && !hasResult(cell, book)) return { text: "", fault: NO_RESULT };
  const read = byType(cell, book);
  return /\p{Surrogate}/u.test(read.text) ? { ...read, fault: "holds half of a surrogate pair" } : read;
}

function hasResult({ type, value, inline }: Cell, { isUncalculated }: Book): boolean {
  if (inline !== undefined) return true;
  if (type === "str") return value !== undefined;
  // Libraries that cannot calculate, such as XlsxWriter, store 0 for every formula.
  return Boolean(value) && !(isUncalculated && type === "n" && value === "0");
}

function byType({ type, style, value = "", inline }: Cell, { strings, formats }: Book): CellText {
  // Some writers repeat an inline string as the value.
  if (inline !== undefined && (type === "inlineStr" || value === "")) return { text: inline };
  if (type === "e") return { text: value, fault: "holds an error, and no value" };
  const text = value.trim();
  if (text === "" || type === "str" || type === "inlineStr" || type === "d") return { text: value };
  if (type === "n") return (isDecimal(text) && formats[style]?.(text)) || { text: value };
  if (type === "b" && /^(1|true)$/i.test(text)) return { text: "TRUE" };
  if (type === "b" && /^(0|false)$/i.test(text)) return { text: "FALSE" };
  if (type !== "s")
    return { text, fault: `holds no value of its type, ${JSON.stringify(type.slice(0, 20))}` };
  const shared = isDecimal(text) ? strings[Number(text)] : undefined;
  if (shared === undefined) throw new Error("a cell refers to a string that is not there");
  return { text: shared };
}

function isDecimal(text: string): boolean {
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text);
}

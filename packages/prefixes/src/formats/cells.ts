// CSV libraries give a cell's value, and not its text. A table that is rewritten must keep the other cells
// exactly as they were, quotes and spaces included.

export interface RawRow {
  /** As they stand in the text. */
  readonly cells: string[];
  readonly end: string;
  readonly fault?: string;
}

/**
 * Splits off the whole rows at the start of the text, by RFC 4180. If `last`, no more text follows.
 * `quotes` says which count: those "around" a cell, spaces aside, or those that are "first" in it, whatever follows.
 * It stops once it has over `mostCells`: at the end of a row, or within a row that has so many by itself.
 */
export function splitRows(
  text: string,
  delimiter: string,
  last: boolean,
  quotes: "around" | "first" = "around",
  mostCells: number = Number.POSITIVE_INFINITY,
): { rows: RawRow[]; rest: string } {
  const boundary = new RegExp(`[\\${delimiter}\n]|\r\n?`, "g");
  const around = quotes === "around";
  const rows: RawRow[] = [];
  let rowStart = 0;
  let count = 0;
  let cells: string[] = [];
  let fault: string | undefined;
  for (let start = 0; start < text.length || cells.length > 0; ) {
    let open = start;
    while (around && text[open] === " ") open++;
    const closed = text[open] === '"' ? closingQuote(text, open) : start;
    if (closed < 0 && !last) break;
    boundary.lastIndex = Math.max(closed, start);
    let match = boundary.exec(text);
    if (!match && !last) break;
    if (closed < 0 || (around && closed > start && text.slice(closed, match?.index).trim() !== "")) {
      // In TSV a quote is often just a character.
      if (delimiter !== "\t") fault ??= "a quoted cell is left open, or goes on after its closing quote";
      boundary.lastIndex = start;
      match = boundary.exec(text);
    }
    cells.push(text.slice(start, match?.index));
    start = match ? boundary.lastIndex : text.length;
    if (match?.[0] === delimiter && cells.length <= mostCells) continue;
    rows.push({ cells, end: match?.[0] ?? "", fault });
    rowStart = start;
    count += cells.length;
    if (count > mostCells) break;
    cells = [];
    fault = undefined;
  }
  return { rows, rest: text.slice(rowStart) };
}

/** The index after the quote that closes the one at `open`, or -1. */
export function closingQuote(text: string, open: number): number {
  for (let at = text.indexOf('"', open + 1); at >= 0; at = text.indexOf('"', at + 2))
    if (text[at + 1] !== '"') return at + 1;
  return -1;
}

/** A cell's value, with no spaces around it. */
export function cellValue(cell = ""): string {
  return cellContent(cell).trim();
}

/** All that a cell holds, spaces included. */
export function cellContent(cell: string): string {
  const text = cell.trim();
  const quoted = text.startsWith('"') && closingQuote(text, 0) === text.length;
  return quoted ? text.slice(1, -1).replaceAll('""', '"') : cell;
}

/** A value as a cell, in quotes if it needs them or if the cell that it replaces had them. */
export function toCell(value: string, delimiter: string, replaced = ""): string {
  const quote = replaced.trimStart().startsWith('"') || value.includes(delimiter) || /["\r\n]/.test(value);
  return quote ? `"${value.replaceAll('"', '""')}"` : value;
}

import { toCell } from "@idem/prefixes/cells";
import type { Bytes } from "../bytes/open-bytes.js";
import { NO_RESULT } from "./cell-text.js";
import { openSheet } from "./open-sheet.js";
import { lettersOf, type SheetRow } from "./read-sheet.js";

/** More empty rows than this make one line, since a stray cell may lie a million rows below the table. */
const MOST_EMPTY_LINES = 100;

/** What a line of TSV cannot say of its row. */
export interface RowNote {
  readonly number: number;
  /** By their columns, from 0, a message for each cell that must get no ID. */
  readonly faults?: ReadonlyMap<number, string>;
  /** How many more empty rows the line stands for. */
  readonly repeats?: number;
}

interface WorkbookOptions {
  readonly sheet?: string;
  readonly onNote?: (note: string) => void;
  /** Is told of each line before it is given. */
  readonly onLine: (line: string, note: RowNote) => void;
}

/** A sheet of an .xlsx workbook as TSV. */
export async function* readWorkbook(bytes: Bytes, options: WorkbookOptions): AsyncGenerator<Buffer, void> {
  let text = "";
  let [width, written, last] = [1, 0, 0];
  let hasNoted = false;
  const write = (cells: string[], note: RowNote): void => {
    const line = `${cells.map((cell) => toCell(cell, "\t")).join("\t")}${"\t".repeat(width - (cells.length || 1))}\n`;
    options.onLine(line, note);
    text += line;
    written = note.number + (note.repeats ?? 0);
  };
  const writeEmptyUpTo = (number: number): void => {
    if (number - written > MOST_EMPTY_LINES)
      write([], { number: written + 1, repeats: number - written - 1 });
    while (written < number) write([], { number: written + 1 });
  };
  const messagesOf = ({ number, faults }: SheetRow): RowNote["faults"] => {
    if (!faults) return undefined;
    const messages = new Map<number, string>();
    for (const [column, fault] of faults) {
      const message = `the cell ${lettersOf(column)}${number} ${fault}`;
      messages.set(column, message);
      // In a column that is only copied, nothing else would tell of it.
      if (fault === NO_RESULT && !hasNoted) options.onNote?.(`${bytes.name}: ${message}`);
      hasNoted ||= fault === NO_RESULT;
    }
    return messages;
  };

  for await (const rows of await openSheet(bytes, options.sheet)) {
    for (const row of rows) {
      last = row.number;
      width = Math.max(width, row.width);
      if (row.cells.length === 0 && !row.faults) continue;
      writeEmptyUpTo(row.number - 1);
      width = Math.max(width, row.cells.length);
      write(row.cells, { number: row.number, faults: messagesOf(row) });
      if (text.length < 2 ** 16) continue;
      yield Buffer.from(text);
      text = "";
    }
  }
  writeEmptyUpTo(last);
  yield Buffer.from(text);
}

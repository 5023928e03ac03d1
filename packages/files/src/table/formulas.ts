/** Keeps a cell that Idem writes from being run. */
export type Guard = (cell: string) => string;

/** Whether a spreadsheet would run the text. */
export function isFormula(text: string): boolean {
  return /^[=+@-]/.test(text) && !/^[+-](\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text);
}

/** It puts an apostrophe first, also where some are there already, so that taking one off always gives the value. */
export function createGuard(raw: boolean, onNote: (note: string) => void): Guard {
  let hasNoted = false;
  return (cell) => {
    if (raw || !isFormula(cell.startsWith("'") ? cell.replace(/^'+/, "") : cell)) return cell;
    if (!hasNoted)
      onNote("cells that a spreadsheet would run as formulas start with an added '; --raw leaves it out");
    hasNoted = true;
    return `'${cell}`;
  };
}

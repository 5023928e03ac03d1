import { Batch } from "@idem/core";
import { toCell } from "@idem/prefixes/cells";
import { MOST_DIGITS, writeId } from "../text/write-id.js";
import type { Guard } from "./formulas.js";
import type { Chunk, Column, ColumnType, Grid } from "./grid.js";

const LF = 0x0a;

/** CSV or TSV with a header, quoted by RFC 4180. An empty text is in quotes, and no value is not. */
export function textGrid(types: readonly ColumnType[], delimiter: "," | "\t", guard?: Guard): Grid {
  const cellOf = (value: string | bigint | undefined): string => {
    if (typeof value !== "string") return value ? String(value) : "";
    return value === "" ? '""' : toCell(guard?.(value) ?? value, delimiter);
  };
  const header: Chunk[] = [`${types.map(({ name }) => cellOf(name)).join(delimiter)}\n`];
  return {
    add(columns) {
      if (columns.every(isIds)) return [...header.splice(0), idLines(columns, delimiter.charCodeAt(0))];
      let text = "";
      for (let row = 0; row < (columns[0]?.length ?? 0); row++)
        text += `${columns.map((column) => cellOf(column[row])).join(delimiter) || '""'}\n`;
      return [...header.splice(0), text];
    },
    end: () => header.splice(0),
  };
}

function isIds(column: Column): column is BigInt64Array {
  return column instanceof BigInt64Array;
}

function idLines(columns: readonly BigInt64Array[], delimiter: number): Uint8Array {
  const batches = columns.map(Batch.ofIds);
  const rows = columns[0]?.length ?? 0;
  const out = Buffer.allocUnsafe(rows * columns.length * (MOST_DIGITS + 1));
  let at = 0;
  for (let row = 0; row < rows; row++) {
    for (const batch of batches) {
      at = writeId(out, at, batch, row);
      out[at++] = delimiter;
    }
    out[at - 1] = LF;
  }
  return out.subarray(0, at);
}

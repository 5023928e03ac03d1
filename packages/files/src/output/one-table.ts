import { isDeepStrictEqual } from "node:util";
import { FileError } from "../errors/file-error.js";
import type { Source } from "../source/read-source.js";
import { type Layout, placesOf } from "../table/find-layout.js";
import { cellIn } from "../table/split-table.js";
import { contentsOf } from "../table/write-table.js";
import type { Row, Rows } from "../text/row.js";

/**
 * Makes a function for the sources of one output. Each table after the first loses its header, and gets the first
 * one's order of columns, delimiter and line end. One that has other columns is refused.
 */
export function asOneTable(onNote?: (note: string) => void): (source: Source) => Source {
  let first: { name: string; layout: Layout } | undefined;
  return (source) => {
    const { name, layout } = source;
    if (!layout) return source;
    const isFirst = !first;
    first ??= { name, layout };
    const model = first.layout;
    const places = findPlaces(layout, model);
    const refuse = (cause: string): FileError =>
      new FileError("input", `${name} ${cause}, so one table cannot hold both; give each a run of its own`);
    if (layout.isJsonLines !== model.isJsonLines) throw refuse(`has another format than ${first.name}`);
    if (!places)
      throw refuse(`has other columns than ${first.name}: ${shown(layout)}, and not ${shown(model)}`);
    if (model.columns.some((column, i) => places[column] !== layout.columns[i]))
      throw refuse(`has another column at the number of --column than ${first.name}`);
    const isLikeModel = layout.isUnquoted && layout.delimiter === model.delimiter;
    if (model.isUnquoted ? !isLikeModel : layout.isUnquoted)
      throw refuse(`has other rules for quotes and delimiters than ${first.name}`);
    if (isFirst || !layout.header)
      return {
        ...source,
        layout: { ...layout, delimiter: model.delimiter, end: model.end },
        rows: moveRows(source.rows, 0, layout, model, places, isFirst),
      };
    if (layout.preamble && layout.preamble !== model.preamble)
      onNote?.(`the comments above the header of ${name} are left out`);
    return {
      ...source,
      layout: { ...model, top: 0, preamble: "" },
      rows: moveRows(source.rows, layout.top, layout, model, places, false),
    };
  };
}

/** For each column of the model, its place in the other table. */
function findPlaces({ header, width }: Layout, model: Layout): number[] | undefined {
  if (width !== model.width) return undefined;
  if (isDeepStrictEqual(header, model.header)) return Array.from({ length: width }, (_, i) => i);
  if (!header || !model.header) return undefined;
  const places = model.header.map((name) => placesOf(name, header));
  const isOneToOne = places.every((found) => found.length === 1) && new Set(places.flat()).size === width;
  return isOneToOne ? places.flat() : undefined;
}

function shown({ header, width }: Layout): string {
  return header ? JSON.stringify(header).slice(0, 300) : `${width} with no header`;
}

async function* moveRows(
  source: Source["rows"],
  skipped: number,
  from: Layout,
  to: Layout,
  places: number[],
  isFirst: boolean,
): Rows {
  const isAlike =
    from.delimiter === to.delimiter &&
    !from.isUnquoted === !to.isUnquoted &&
    places.every((place, i) => place === i);
  const move = (row: Row): Row => {
    const { cells } = row;
    // The last line of a file may have no end, and the next file's first must not join it.
    const end = (isFirst && row.end) || to.end;
    if (isAlike || !cells) return { ...row, end };
    if (row.isComment)
      return { ...row, end, values: [], pieces: undefined, cells: [cells.join(from.delimiter)] };
    const contents = contentsOf(row, from);
    const cellAt = (place: number): string =>
      cells[place] ? cellIn(to, contents[place] as string, cells[place]) : "";
    return { ...row, end, cells: row.values.length > 0 || cells.length > 1 ? places.map(cellAt) : cells };
  };
  let left = skipped;
  for await (const rows of source) {
    yield rows.slice(left).map(move);
    left = Math.max(0, left - rows.length);
  }
}

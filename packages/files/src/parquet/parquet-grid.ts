import type { KeyValue } from "hyparquet";
import type { Chunk, Column, ColumnType, Grid, IdSpace } from "../table/grid.js";
import { withIdSpaces } from "./id-spaces.js";
import { elementOf, ParquetOutput } from "./parquet-output.js";

/** A row group ends past either of these. */
const GROUP_ROWS = 120_000;
const GROUP_CHARACTERS = 2 ** 24;

/** `lastNotes` gives more metadata, once all rows are in. */
export function parquetGrid(
  types: readonly ColumnType[],
  space: IdSpace | undefined,
  lastNotes?: () => KeyValue[],
): Grid {
  const idColumns = types.filter(({ type }) => type === "id").map(({ name }) => name);
  const schema = [{ name: "schema", num_children: types.length }, ...types.map(elementOf)];
  const output = new ParquetOutput(schema, withIdSpaces([], idColumns, space));
  let waiting: (readonly Column[])[] = [];
  let rows = 0;
  let characters = 0;
  const flush = (): Chunk[] => {
    if (rows === 0) return [];
    output.addGroup(
      types,
      types.map((_, i) =>
        joinColumns(
          waiting.map((columns) => columns[i] as Column),
          rows,
        ),
      ),
    );
    waiting = [];
    rows = 0;
    characters = 0;
    return [output.take()];
  };
  return {
    add(columns) {
      waiting.push(columns);
      rows += columns[0]?.length ?? 0;
      for (const column of columns)
        if (!(column instanceof BigInt64Array)) for (const cell of column) characters += cell?.length ?? 0;
      return rows >= GROUP_ROWS || characters >= GROUP_CHARACTERS ? flush() : [];
    },
    end: () => [...flush(), output.end(lastNotes?.())],
  };
}

function joinColumns(parts: Column[], rows: number): Column {
  if (!(parts[0] instanceof BigInt64Array)) return (parts as (string | undefined)[][]).flat();
  const ids = new BigInt64Array(rows);
  let at = 0;
  for (const part of parts) {
    ids.set(part as BigInt64Array, at);
    at += part.length;
  }
  return ids;
}

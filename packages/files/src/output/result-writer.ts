import { isDeepStrictEqual } from "node:util";
import { FileError } from "../errors/file-error.js";
import type { ParquetCopy } from "../parquet/parquet-copy.js";
import type { Source } from "../source/read-source.js";
import { cellContent } from "../table/cells.js";
import type { Layout } from "../table/find-layout.js";
import { type Chunk, type ColumnType, type Grid, type IdSpace, toColumns } from "../table/grid.js";
import { namesOf, type Values } from "../table/write-table.js";
import type { Row } from "../text/row.js";
import { createGrid, type TableFormat } from "./create-grid.js";

/** What a command makes of each value, and so the suffix of the columns that a table gains. */
export type Adds = "id" | "value" | "verdict";

/** Writes records with their results. */
export interface ResultWriter {
  /** Gives the function that takes this source's rows; or nothing, if they are to keep the form that they have. */
  begin(source: Source, idSpace?: IdSpace): Promise<((row: Row, results: Values) => void) | undefined>;
  /** What is ready to be written. */
  take(): AsyncIterable<Chunk>;
  end(): Chunk[];
}

/** The two columns for records that are in no table. */
const pairs = { id: ["id", "value"], value: ["id", "value"], verdict: ["verdict", "value"] } as const;

/** All sources go into one table, so they must have the same columns. Without `adds`, results replace their values. */
export function createResultWriter(format: TableFormat | undefined, adds: Adds | undefined): ResultWriter {
  let grid: Grid | undefined;
  let copy: ParquetCopy | undefined;
  let first: { name: string; shape: unknown; types: ColumnType[] } | undefined;
  const rows: Values[] = [];
  const typeOf = (name: string, isId: boolean): ColumnType => ({ name, type: isId ? "id" : "text" });

  /** The columns to write, and a row's cells for them. */
  function plan({ layout }: Source, copies: boolean): [ColumnType[], (row: Row, results: Values) => Values] {
    if (!layout) {
      if (!adds) return [[typeOf("value", false)], ({ values }, [result]) => [result ?? values[0]]];
      const types = pairs[adds].map((name) => typeOf(name, name === "id"));
      return [
        types,
        ({ values: [value] }, [result]) => (adds === "value" ? [value, result] : [result, value]),
      ];
    }
    const all = namesOf(layout, adds).map((name, i) => typeOf(name, adds === "id" && i >= layout.width));
    if (!copies) return [all, (row, results) => cellsOf(row, results, layout, Boolean(adds))];
    if (adds) return [all.slice(layout.width), (_, results) => results];
    const replaced = layout.columns.map((column) => typeOf(layout.header?.[column] as string, false));
    return [
      replaced,
      ({ values }, results) => results.map((result, i) => result ?? (values[i] || undefined)),
    ];
  }

  return {
    async begin(source, idSpace) {
      const { name, layout, parquet } = source;
      const copies = format === "parquet" && parquet !== undefined;
      // A text table in its own delimiter keeps its text, and lines are TSV as they are.
      const keepsForm =
        !format ||
        (format === "tsv"
          ? (layout?.delimiter ?? "\t") === "\t"
          : format === "csv" && layout && layout.delimiter !== "\t");
      const [types, toCells] = plan(source, copies);
      const shape = keepsForm ? undefined : { types, copies };
      first ??= { name, shape, types };
      if (!isDeepStrictEqual(shape, first.shape))
        throw new FileError(
          "input",
          `${name} has other columns than ${first.name}, so one file cannot hold both`,
        );
      if (keepsForm || !format) return undefined;
      if (copies) {
        copy ??= new (await import("../parquet/parquet-copy.js")).ParquetCopy(parquet, types, idSpace);
        copy.begin(parquet);
      } else {
        grid ??= await createGrid(format, types, idSpace);
      }
      return (row, results) => {
        if (row.values.length > 0) rows.push(toCells(row, results));
      };
    },
    async *take() {
      if (copy) yield* copy.add(rows);
      else if (grid && first) yield* grid.add(toColumns(first.types, rows.splice(0)));
    },
    end: () => (copy ? [copy.end()] : (grid?.end() ?? [])),
  };
}

function cellsOf({ cells = [] }: Row, results: Values, { width, columns }: Layout, adds: boolean): Values {
  const texts = Array.from({ length: width }, (_, i) => (cells[i] ? cellContent(cells[i]) : undefined));
  if (adds) return [...texts, ...results];
  for (const [i, column] of columns.entries()) texts[column] = results[i] ?? texts[column];
  return texts;
}

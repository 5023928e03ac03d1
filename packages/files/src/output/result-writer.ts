import { isDeepStrictEqual } from "node:util";
import { FileError } from "../errors/file-error.js";
import type { ParquetCopy } from "../parquet/parquet-copy.js";
import type { Source } from "../source/read-source.js";
import type { Guard } from "../table/formulas.js";
import { type Chunk, type ColumnType, type Grid, type IdSpace, toColumns } from "../table/grid.js";
import { contentsOf, namesOf } from "../table/write-table.js";
import type { Row, Values } from "../text/row.js";
import { gather, refill } from "../values/fill-cells.js";
import { createGrid, type TableFormat } from "./create-grid.js";

/** What a command makes of each value, and so the suffix of the columns that a table gains. */
export type Adds = "id" | "value" | "verdict";

/** Writes records with their results. */
export interface ResultWriter {
  /** Gives the function that takes this source's rows; or nothing, if they are to keep the form that they have. */
  begin(source: Source, idSpace?: IdSpace): Promise<((row: Row, results: Values) => void) | undefined>;
  /** What is ready to be written. */
  take(): Iterable<Chunk>;
  end(): Chunk[];
}

/** What goes above a table that gains IDs or values. On standard output a header comes first, for the next program. */
export function preambleOf({ layout }: Source, output: string | undefined): string {
  return !layout || (layout.header && (output ?? "-") === "-") ? "" : layout.preamble;
}

/** The two columns for records that are in no table. */
const pairs = { id: ["id", "value"], value: ["id", "value"], verdict: ["verdict", "value"] } as const;

/** All sources go into one table, so they must have the same columns. Without `adds`, results replace their values. */
export function createResultWriter(
  format: TableFormat | undefined,
  adds: Adds | undefined,
  guard: Guard,
): ResultWriter {
  let grid: Grid | undefined;
  let copy: ParquetCopy | undefined;
  let first: { name: string; copies: boolean; shape: unknown; types: ColumnType[] } | undefined;
  const rows: Values[] = [];
  const typeOf = (name: string, isId: boolean): ColumnType => ({ name, type: isId ? "id" : "text" });

  const comments: string[] = [];
  const guarded = (cells: Values): Values =>
    format === "parquet" ? cells : cells.map((cell) => cell && guard(cell));

  /** The columns to write, and the rows that a record makes in them. */
  function plan(
    { layout, hasLists }: Source,
    copies: boolean,
  ): [ColumnType[], (row: Row, results: Values) => Values[]] {
    if (!layout && !adds)
      return [
        [typeOf("value", false)],
        (row, results) => [guarded([refill(row, results)[0] ?? row.pieces?.[0]?.join("") ?? row.values[0]])],
      ];
    if (!layout) {
      const toPair = (value: string, result?: string): Values =>
        guarded(adds === "value" ? [value.replace(/\.0+$/, ""), result] : [result, value]);
      const types = pairs[adds as Adds].map((name) => typeOf(name, name === "id"));
      return [
        types,
        ({ values }, results) =>
          values.map((value, i) => toPair(value, results[i])).filter((_, i) => values[i]),
      ];
    }
    const { width, columns } = layout;
    const all = namesOf(layout, adds).map((name, i) =>
      typeOf(name, adds === "id" && !hasLists && i >= width),
    );
    const cellsOf = (row: Row): Values =>
      contentsOf(row, layout).map((content, i) => (row.cells?.[i] ? content : undefined));
    if (adds && copies) return [all.slice(width), (row, results) => [gather(row, results)]];
    if (adds) return [all, (row, results) => [[...cellsOf(row), ...guarded(gather(row, results))]]];
    if (copies) {
      const oldCell = ({ pieces, values }: Row, i: number): string | undefined =>
        (pieces?.[i]?.join("") ?? values[i]) || undefined;
      const replaced = columns.map((column) => typeOf(layout.header?.[column] as string, false));
      return [replaced, (row, results) => [refill(row, results).map((cell, i) => cell ?? oldCell(row, i))]];
    }
    return [
      all,
      (row, results) => {
        const fresh = guarded(refill(row, results));
        return [cellsOf(row).map((cell, i) => fresh[columns.indexOf(i)] ?? cell)];
      },
    ];
  }

  return {
    async begin(source, idSpace) {
      const { name, layout, parquet } = source;
      if (format && layout?.isJsonLines)
        throw new FileError(
          "options",
          `${name} is JSON Lines, and stays that; name an --output such as out.jsonl`,
        );
      const copies = format === "parquet" && parquet !== undefined;
      // A text table in its own delimiter keeps its text, and lines are TSV as they are.
      const keepsForm =
        !format ||
        (format === "tsv"
          ? (layout?.delimiter ?? "\t") === "\t"
          : format === "csv" && layout && layout.delimiter !== "\t");
      const [types, toRows] = plan(source, copies);
      const shape = keepsForm ? undefined : types;
      first ??= { name, copies, shape, types };
      if (copies !== first.copies)
        throw new FileError(
          "input",
          `only one of ${first.name} and ${name} is Parquet, so their columns differ in type; write CSV, or give each a run of its own`,
        );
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
        if (!grid && format !== "parquet") comments.push(layout?.preamble ?? "");
        grid ??= await createGrid(format, types, idSpace);
      }
      return (row, results) => {
        if (row.values.length > 0) rows.push(...toRows(row, results));
      };
    },
    *take() {
      yield* comments.splice(0);
      if (copy) yield* copy.add(rows);
      else if (grid && first) yield* grid.add(toColumns(first.types, rows.splice(0)));
    },
    end: () => (copy ? [copy.end()] : (grid?.end() ?? [])),
  };
}

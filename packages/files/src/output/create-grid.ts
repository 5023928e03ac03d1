import { FileError } from "../errors/file-error.js";
import { formatOfName } from "../source/detect-format.js";
import type { Guard } from "../table/formulas.js";
import type { ColumnType, Grid, IdSpace } from "../table/grid.js";
import { textGrid } from "../table/text-grid.js";

export type TableFormat = "csv" | "tsv" | "parquet";

/** The format of table that a file's name asks for, if any. */
export function tableFormatOf(file: string | undefined): TableFormat | undefined {
  const format = formatOfName(file ?? "");
  if (format === "parquet" && /\.gz$/i.test(file ?? ""))
    throw new FileError("options", `Parquet is compressed already; name ${file} without .gz`);
  return format === "csv" || format === "tsv" || format === "parquet" ? format : undefined;
}

/** Parquet notes the `space` of its IDs, and needs no `guard` for its texts. */
export async function createGrid(
  format: TableFormat,
  types: readonly ColumnType[],
  space?: IdSpace,
  guard?: Guard,
): Promise<Grid> {
  if (format !== "parquet") return textGrid(types, format === "csv" ? "," : "\t", guard);
  return (await import("../parquet/parquet-grid.js")).parquetGrid(types, space);
}

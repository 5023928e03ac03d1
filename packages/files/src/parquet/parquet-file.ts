import { dirname, join, relative } from "node:path";
import { isFolder } from "../bytes/look-at.js";
import { isParquetFile, pathOf } from "../bytes/open-bytes.js";
import { FileError } from "../errors/file-error.js";
import type { IdSpace } from "../table/grid.js";
import { type Field, isNested, typeOf } from "./fields.js";
import { readIdSpaces } from "./id-spaces.js";
import { listFolder, splitPartitions } from "./list-folder.js";
import { ParquetPart, unreadable } from "./parquet-part.js";
import type { Cell, CellReader } from "./read-cells.js";

export interface OpenOptions {
  /** Columns of plain bytes hold UTF-8. */
  readonly bytesAsText?: boolean;
  readonly onNote?: (note: string) => void;
}

/** A row group: its place among those of its part, and its rows in the whole table, from 0. */
export interface Group {
  readonly part: ParquetPart;
  readonly index: number;
  readonly rowStart: number;
  readonly rowEnd: number;
}

/** A Parquet file, or a folder of them that is one table. It is read a row group at a time. */
export class ParquetFile {
  /** Those of all parts, by name, and then the keys of their partitions. */
  readonly columns: readonly Field[];
  /** By the name of a column of IDs, if Idem wrote it. */
  readonly idSpaces = new Map<string, IdSpace>();

  private constructor(
    readonly name: string,
    readonly parts: readonly ParquetPart[],
  ) {
    this.columns = unite(parts);
    for (const part of parts) {
      for (const [column, space] of readIdSpaces(part.metadata.key_value_metadata)) {
        if ((this.idSpaces.get(column) ?? space).lineage !== space.lineage)
          throw new Error(`its files have IDs of different registers in ${JSON.stringify(column)}`);
        this.idSpaces.set(column, space);
      }
    }
  }

  static open(source: string, { bytesAsText = false, onNote }: OpenOptions): ParquetFile {
    const name = source === "-" ? "standard input" : source;
    try {
      if (isFolder(source)) return new ParquetFile(name, openFolder(source, bytesAsText));
      const file = new ParquetFile(name, [new ParquetPart(pathOf(source), name, "", bytesAsText)]);
      const { root, rest } = splitPartitions(dirname(source));
      const keys = rest.split("/").map((folder) => folder.replace(/=.*/s, ""));
      for (const key of keys)
        if (key && !named(file.columns, key))
          onNote?.(
            `the partition column ${JSON.stringify(key)} is left out; to keep it, name the folder ${root}`,
          );
      return file;
    } catch (error) {
      throw unreadable(name, error);
    }
  }

  /** Those that have rows. Each is told to `onRead`, as its share of its part, once it is done with. */
  *groups(onRead?: (bytes: number) => void): Generator<Group, void> {
    let rowStart = 0;
    for (const part of this.parts) {
      for (const [index, { num_rows }] of part.metadata.row_groups.entries()) {
        const rowEnd = rowStart + Number(num_rows);
        if (rowEnd > rowStart) yield { part, index, rowStart, rowEnd };
        onRead?.((part.size * (rowEnd - rowStart)) / (Number(part.metadata.num_rows) || 1));
        rowStart = rowEnd;
      }
    }
  }

  /** The cells of a column in a row group, and the field that says what they mean. */
  cells(column: Field, { part, index }: Group): CellReader & { field: Field } {
    const field = storedIn(part, column);
    if (!field) {
      const value = constantIn(part, column);
      return { field: column, next: () => value, end: () => undefined };
    }
    const explained =
      <Result>(work: () => Result) =>
      (): Result => {
        try {
          return work();
        } catch (error) {
          throw part.explain(column, error);
        }
      };
    const { next, end } = explained(() => part.cells(field, index))();
    return { field, next: explained(next), end: explained(end) };
  }

  /** All of a row group's values in a column of numbers, as they are stored. */
  // biome-ignore lint/suspicious/noExplicitAny: the caller knows the column's type
  read(column: Field, group: Group): any[] {
    const { field, next, end } = this.cells(column, group);
    const isOther = field !== column && !/^(U?INT|DOUBLE|NULL)$/.test(typeOf(field.element));
    if (isOther || isNested(field)) throw group.part.explain(column, new Error("it holds no plain numbers"));
    const values: Cell[] = [];
    for (let row = group.rowStart; row < group.rowEnd; row++) values.push(next());
    end();
    return values;
  }
}

/** The part's own field for a column, if it has one. */
export function storedIn({ columns }: ParquetPart, column: Field): Field | undefined {
  return columns.includes(column) ? column : named(columns, column.element.name);
}

/** What all of a part's rows have in a column that it does not store. */
export function constantIn({ partition }: ParquetPart, { element }: Field): string | bigint | null {
  const value = partition.get(element.name) ?? null;
  return value !== null && typeOf(element) === "INT" && isInteger(value) ? BigInt(value) : value;
}

export function named(columns: readonly Field[], name: string): Field | undefined {
  return columns.find(({ element }) => element.name === name);
}

function openFolder(folder: string, bytesAsText: boolean): ParquetPart[] {
  const paths = listFolder(folder);
  if (paths.length === 0) throw new FileError("input", `${folder} is a folder with no Parquet files`);
  const { rest } = splitPartitions(folder);
  return paths.map((path) => {
    try {
      return new ParquetPart(path, path, join(rest, relative(folder, dirname(path))), bytesAsText);
    } catch (error) {
      if (isParquetFile(path) || path.endsWith(".parquet")) throw unreadable(path, error);
      const remedy = "a folder is read only as a table of Parquet files, so name the files that you mean";
      throw new FileError("input", `${path} is not Parquet; ${remedy}`);
    }
  });
}

function unite(parts: readonly ParquetPart[]): Field[] {
  const byName = new Map<string, Field>();
  for (const { columns, name } of parts) {
    if (new Set(columns.map(({ element }) => element.name)).size < columns.length) {
      if (parts.length === 1) return [...columns];
      throw new Error(`${name} has two columns of one name`);
    }
    for (const column of columns) {
      const known = byName.get(column.element.name);
      // A column that has only nulls in one part may have no type there.
      if (!known || typeOf(known.element) === "NULL") byName.set(column.element.name, column);
    }
  }
  for (const key of new Set(parts.flatMap(({ partition }) => [...partition.keys()])))
    if (!byName.has(key)) byName.set(key, partitionField(key, parts));
  return [...byName.values()];
}

/** It holds numbers if none of its values would change by that, as `007` would. */
function partitionField(name: string, parts: readonly ParquetPart[]): Field {
  const values = parts.flatMap(({ partition }) => partition.get(name) ?? []);
  const type = values.every(isInteger)
    ? ({ type: "INT64" } as const)
    : ({ type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } } as const);
  const element = { name, repetition_type: "OPTIONAL", ...type } as const;
  return { element, children: [], path: [name], definition: 1, repetition: 0 };
}

function isInteger(text: string): boolean {
  return /^-?\d{1,19}$/.test(text) && String(BigInt.asIntN(64, BigInt(text))) === text;
}

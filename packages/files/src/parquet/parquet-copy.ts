import { isDeepStrictEqual } from "node:util";
import type { ColumnChunk, KeyValue, SchemaElement } from "hyparquet";
import { FileError } from "../errors/file-error.js";
import { type Chunk, type ColumnType, type IdSpace, toColumns } from "../table/grid.js";
import { changeArrowSchema } from "./arrow-schema.js";
import { type Field, leavesOf, shapeOf, typeOf } from "./fields.js";
import { withIdSpaces } from "./id-spaces.js";
import { constantIn, type Group, named, type ParquetFile, storedIn } from "./parquet-file.js";
import { elementOf, ParquetOutput } from "./parquet-output.js";
import { type ParquetPart, unreadable } from "./parquet-part.js";
import { readStatistics } from "./statistics.js";

/** Readers would trust these over the file's own schema, and miss its new columns. */
const OTHER_SCHEMAS = ["org.apache.spark.sql.parquet.row.metadata", "parquet.avro.schema", "avro.schema"];

/**
 * Writes Parquet files again, with some columns added or replaced. The others are copied as the bytes that they are,
 * so they keep every value and type, and need not be read.
 */
export class ParquetCopy {
  readonly #first: ParquetFile;
  readonly #written: readonly ColumnType[];
  readonly #kept: readonly Field[];
  readonly #output: ParquetOutput;
  /** The row groups that have not got all their new cells yet. */
  readonly #open: Group[] = [];
  #statistics: { part: ParquetPart; of: ReturnType<typeof readStatistics> } | undefined;

  /** A written column takes the place of the one of its name, or else comes last. */
  constructor(first: ParquetFile, written: readonly ColumnType[], space: IdSpace | undefined) {
    const columns = [
      ...first.columns.map((column) => written.find(({ name }) => name === column.element.name) ?? column),
      ...written.filter(({ name }) => !named(first.columns, name)),
    ];
    this.#first = first;
    this.#written = written;
    this.#kept = columns.filter((column) => "element" in column);
    const root = { name: "schema", num_children: columns.length };
    const elements = columns.flatMap((column) =>
      "element" in column ? elementsOf(column) : elementOf(column),
    );
    const idColumns = written.filter(({ type }) => type === "id").map(({ name }) => name);
    let pairs = notesFor(columns, first);
    for (const [name, known] of first.idSpaces) pairs = withIdSpaces(pairs, [name], known);
    this.#output = new ParquetOutput([root, ...elements], withIdSpaces(pairs, idColumns, space));
  }

  /** The rows of this file come next. Its columns have the names of the first one's, in any order. */
  begin(file: ParquetFile): void {
    for (const column of this.#kept) {
      const { name } = column.element;
      const refuse = (where: string, cause: string): FileError =>
        new FileError(
          "input",
          `${where}: the column ${JSON.stringify(name)} ${cause}, so one file cannot hold both`,
        );
      if (file.idSpaces.get(name)?.lineage !== this.#first.idSpaces.get(name)?.lineage)
        throw refuse(file.name, `has IDs of another register than in ${this.#first.name}`);
      const misfit = file.parts.find((part) => !fits(part, column));
      const model = this.#first.parts.find(({ columns }) => columns.includes(column)) ?? this.#first;
      if (misfit) throw refuse(misfit.name, `has another type than in ${model.name}`);
    }
    for (const group of file.groups()) this.#open.push(group);
  }

  /** Takes from `rows` the written cells of as many row groups as are whole. */
  *add(rows: (readonly (string | undefined)[])[]): Generator<Chunk, void> {
    for (let group = this.#open[0]; group; group = this.#open[0]) {
      const count = group.rowEnd - group.rowStart;
      if (rows.length < count) return;
      this.#open.shift();
      const copied: ColumnChunk[] = [];
      for (const column of this.#kept) {
        copied.push(...this.#copy(column, group));
        yield this.#output.take();
      }
      this.#output.addGroup(this.#written, toColumns(this.#written, rows.splice(0, count)), copied);
      yield this.#output.take();
    }
  }

  end(): Chunk {
    if (this.#open.length > 0) throw new Error("rows of a Parquet file were left out");
    try {
      return this.#output.end();
    } catch (error) {
      // Damage in a footer may show only when what it says is written again.
      throw unreadable(`the footer of ${this.#first.name}, or of a file after it,`, error);
    }
  }

  #copy(column: Field, { part, index, rowStart, rowEnd }: Group): ColumnChunk[] {
    const field = sourceOf(part, column);
    if (!field) return this.#output.addConstant(column, constantIn(part, column), rowEnd - rowStart);
    try {
      if (this.#statistics?.part !== part) this.#statistics = { part, of: readStatistics(part.footer()) };
      const { of } = this.#statistics;
      return leavesOf(field).map((leaf) =>
        this.#output.addChunk(part.chunk(leaf, index), of(index, part.places.get(leaf) as number)),
      );
    } catch (error) {
      throw part.explain(column, error);
    }
  }
}

/** The field whose bytes are copied for a column. One of only nulls is written anew, in the column's type. */
function sourceOf(part: ParquetPart, column: Field): Field | undefined {
  const field = storedIn(part, column);
  return field !== column && field && typeOf(field.element) === "NULL" ? undefined : field;
}

function fits(part: ParquetPart, column: Field): boolean {
  const field = sourceOf(part, column);
  if (field) return isDeepStrictEqual(shapeOf(field), shapeOf(column));
  const value = constantIn(part, column);
  const { element } = column;
  if (value === null) return element.repetition_type === "OPTIONAL";
  return typeof value === "bigint" ? element.type === "INT64" : typeOf(element) === "STRING";
}

/** The notes of a part that has all the stored columns, with its Arrow schema made to fit the new ones. */
function notesFor(columns: (Field | ColumnType)[], { parts, name }: ParquetFile): KeyValue[] {
  const isStored = (column: Field | ColumnType): column is Field =>
    "element" in column && parts.some((part) => storedIn(part, column));
  const stored = columns.filter(isStored);
  const model = parts.find((part) => stored.every((column) => sourceOf(part, column)));
  if (!model) {
    if (!stored.flatMap(leavesOf).some(({ element }) => typeOf(element) === "DURATION")) return [];
    throw new FileError(
      "input",
      `${name}: none of its files has all columns, so its durations would lose their unit`,
    );
  }
  const fields = columns.map((column): number | ColumnType => {
    if (!("element" in column)) return column;
    const field = storedIn(model, column);
    const { name, type } = column.element;
    return field ? model.columns.indexOf(field) : { name, type: type === "INT64" ? "id" : "text" };
  });
  return (model.metadata.key_value_metadata ?? []).flatMap(({ key, value }) => {
    if (OTHER_SCHEMAS.includes(key)) return [];
    if (key !== "ARROW:schema") return [{ key, value }];
    const changed = changeArrowSchema(value ?? "", model.columns.length, fields);
    return changed ? [{ key, value: changed }] : [];
  });
}

function elementsOf({ element, children }: Field): SchemaElement[] {
  const logical = element.logical_type;
  if (logical?.type !== "INTEGER") return [element, ...children.flatMap(elementsOf)];
  // The library writes this type's width in a form that readers refuse. The older annotation says the same.
  const converted_type =
    `${logical.isSigned ? "INT" : "UINT"}_${logical.bitWidth}` as SchemaElement["converted_type"];
  return [{ ...element, converted_type, logical_type: undefined }];
}

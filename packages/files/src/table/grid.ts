/** A column of a table that Idem writes. */
export interface ColumnType {
  readonly name: string;
  readonly type: "id" | "text";
  /** It has no empty cell. */
  readonly required?: boolean;
}

/** The cells of a column. An empty one is 0, or `undefined`. */
export type Column = BigInt64Array | readonly (string | undefined)[];

export type Chunk = string | Uint8Array;

/** The ID space that a table's IDs belong to. */
export interface IdSpace {
  readonly kind: string;
  readonly register: string;
  readonly identity: string;
  readonly lineage: string;
}

/** Writes a table in some format. Each method gives what is ready to be written. */
export interface Grid {
  add(columns: readonly Column[]): Chunk[];
  end(): Chunk[];
}

/** Rows of texts as the columns of these types. */
export function toColumns(
  types: readonly ColumnType[],
  rows: readonly (readonly (string | undefined)[])[],
): Column[] {
  return types.map(({ type }, i) => {
    const cells = rows.map((row) => row[i]);
    return type === "text" ? cells : BigInt64Array.from(cells, (cell) => BigInt(cell ?? 0));
  });
}

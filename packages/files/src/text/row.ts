/** One record of any input: a line, a row of a table, a JSON value, or an IRI of an RDF document. */
export interface Row {
  /** Where it starts, from 1. */
  readonly line: number;
  /** The values to work on, with no spaces around them: none for a blank line, a title or a header. */
  readonly values: readonly string[];
  /** Of a line or a table's row: each cell as it stands in the file, and the line end. */
  readonly cells?: readonly string[];
  readonly end?: string;
  /** For each chosen cell, if any holds more than a bare value: its pieces, with the separators at the odd places. */
  readonly pieces?: readonly (readonly string[])[];
  /** If a comment has values, they are only to be written out again, and get no ID. */
  readonly isComment?: boolean;
  /** Why the record is bad, if that is known before its values are looked at. */
  readonly fault?: string;
}

export type Rows = AsyncIterable<Row[]>;

/** One for each of some values, or nothing. */
export type Values = readonly (string | undefined)[];

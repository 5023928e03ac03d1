import { type Batch, parseTerm, writeTerm } from "@idem/core";
import { type Column, type ColumnType, toColumns, type Values } from "@idem/files";

export const idColumn = { name: "id", type: "id", required: true } as const;
export const entryColumns = [idColumn, { name: "value", type: "text", required: true }] as const;
/** What a dictionary has beside the ID. */
export const termColumns: readonly ColumnType[] = [
  "term",
  "kind",
  "text",
  "datatype",
  "language",
  "direction",
].map((name) => ({ name, type: "text" }));
const kinds = { NamedNode: "iri", BlankNode: "blank", Literal: "literal", Quad: "triple" };

/** The cells of {@link termColumns}. */
export function describeTerms(terms: Batch): Column[] {
  return toColumns(termColumns, terms.texts().map(describe));
}

function describe(spelling: string): Values {
  const term = parseTerm(spelling);
  const named = [writeTerm(term), kinds[term.termType]];
  if (term.termType === "Quad") return named;
  if (term.termType !== "Literal") return [...named, term.value];
  return [...named, term.value, term.datatype.value, term.language || undefined, term.direction || undefined];
}

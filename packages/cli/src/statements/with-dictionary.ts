import { type Batch, parseTerm, writeTerm } from "@idem/core";
import {
  createGrid,
  createGuard,
  type IdSpace,
  tableFormatOf,
  toColumns,
  type Values,
  writeOutput,
} from "@idem/files";
import { note } from "../terminal/print.js";
import { SeenValues } from "../values/seen-values.js";

const columns = [
  { name: "id", type: "id", required: true },
  ...["term", "kind", "text", "datatype", "language", "direction"].map((name) => ({
    name,
    type: "text" as const,
  })),
] as const;
const kinds = { NamedNode: "iri", BlankNode: "blank", Literal: "literal", Quad: "triple" };

/** Has `work` fill a table of terms, if a file is named. Its function takes terms with IDs, and counts the new ones. */
export async function withDictionary(
  { dictionary: file, raw }: { dictionary?: string; raw: boolean },
  idSpace: IdSpace | undefined,
  work: (add: (terms: Batch) => Promise<number>) => Promise<void>,
): Promise<void> {
  const seen = new SeenValues();
  if (file === undefined) return work(async (terms) => seen.addAll(terms).length);
  const grid = await createGrid(tableFormatOf(file) ?? "tsv", columns, idSpace, createGuard(raw, note));
  await writeOutput(file, async (write) => {
    await work(async (terms) => {
      const rows = seen.addAll(terms).map((i) => [String(terms.ids[i]), ...describe(terms.text(i))]);
      for (const chunk of grid.add(toColumns(columns, rows))) await write(chunk);
      return rows.length;
    });
    for (const chunk of grid.end()) await write(chunk);
  });
}

function describe(spelling: string): Values {
  const term = parseTerm(spelling);
  const named = [writeTerm(term), kinds[term.termType]];
  if (term.termType === "Quad") return named;
  if (term.termType !== "Literal") return [...named, term.value];
  return [...named, term.value, term.datatype.value, term.language || undefined, term.direction || undefined];
}

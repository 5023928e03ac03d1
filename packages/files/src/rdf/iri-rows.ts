import { inGroups, Numbering } from "@idem/core";
import type { Row, Rows } from "../text/row.js";
import { asRelative, RELATIVE, type Statements, WIDTH } from "./statements.js";

const ROWS_A_BATCH = 10_000;
/** Rows hold on to their statements, so a batch takes no more runs of those than this. */
const RUNS_A_BATCH = 32;

/** A row for each IRI of a document, less most of those that came before. Datatypes are left out. */
export async function* iriRows(document: AsyncIterable<Statements>): Rows {
  async function* runs(): Rows {
    const numbering = new Numbering();
    for await (const statements of document) {
      const rows = Array.from(numbering.add(statements.terms, WIDTH).fresh, (place) =>
        toRow(statements, place),
      );
      if (statements.bad.length === 0) yield rows;
      else {
        const bad = statements.bad.map(({ line, text, fault }) => ({ line, values: [text], fault }));
        yield [...rows, ...bad].sort((a, b) => a.line - b.line);
      }
    }
  }
  for await (const group of inGroups(runs(), (rows) =>
    Math.max(rows.length / ROWS_A_BATCH, 1 / RUNS_A_BATCH),
  ))
    yield group.flat();
}

function toRow({ terms, lineOf }: Statements, place: number): Row {
  const iri = terms.text(place);
  const relative = asRelative(iri);
  return {
    values: [relative ?? iri],
    fault: relative === undefined ? undefined : RELATIVE,
    // A getter, because finding the line in JSON-LD takes a search, and few rows need it.
    get line() {
      return lineOf(place);
    },
  };
}

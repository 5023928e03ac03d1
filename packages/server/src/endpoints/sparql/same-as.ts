import { isDeepStrictEqual } from "node:util";
import { isIri } from "@idem/core";
import type { Converter } from "@idem/prefixes";
import { HttpError } from "../http/route.js";
import { type Query, readQuery, type Slot, unsupported } from "./read-query.js";
import type { Results, Solution, Term } from "./results.js";

const MOST_SOLUTIONS = 50_000;
/** Of variables, and of patterns. */
const MOST_PARTS = 16;
const MOST_CHARACTERS = 2 ** 23;

/** Answers a query over the graph in which each URI is `owl:sameAs` all its spellings, itself included. */
export function answerSameAs(text: string, converter: Converter): Results {
  const query = readQuery(text);
  if (query.tables.length + 1 > MOST_PARTS) throw unsupported(`a query of over ${MOST_PARTS} patterns`);
  const names = new Set<string>();
  let solutions: Solution[] = [new Map()];
  for (const table of query.tables) {
    if (solutions.length * table.rows.length > MOST_SOLUTIONS) throw tooMany();
    for (const name of table.names) names.add(name);
    if (names.size > MOST_PARTS) throw unsupported(`a query of over ${MOST_PARTS} variables`);
    solutions = solutions.flatMap((solution) => table.rows.flatMap((row) => bind(solution, row)));
  }

  if (!query.sides) throw unsupported("a query of 0 triples");
  const [subject, object] = query.sides;
  for (const slot of [subject, object]) if (typeof slot === "string") names.add(slot);
  let [count, characters] = [0, 0];
  solutions = solutions.flatMap((solution) => {
    const found = match(solution, subject, object, converter);
    count += found.length;
    for (const row of found)
      for (const [name, term] of row) characters += name.length + Object.values(term).join().length;
    if (count > MOST_SOLUTIONS || characters > MOST_CHARACTERS) throw tooMany();
    return found;
  });
  return project(query, [...names], solutions);
}

function tooMany(): HttpError {
  return new HttpError(
    400,
    "the query has too many solutions, or too large ones; send fewer VALUES at a time",
  );
}

function match(solution: Solution, subject: Slot, object: Slot, converter: Converter): Solution[] {
  const termOf = (slot: Slot): Term | undefined => (typeof slot === "string" ? solution.get(slot) : slot);
  const known = termOf(subject) ?? termOf(object);
  if (!known) throw unsupported("a pattern with neither side bound");
  const other = termOf(subject) ? object : subject;
  const reference = known.type === "uri" ? converter.parseUri(known.value) : undefined;
  const spellings = reference ? converter.expandAll(reference).filter(isIri) : [];
  return spellings.flatMap((value) => bind(solution, [[other, { type: "uri", value }]]));
}

/** The solution with these bindings added, or nothing if one of them disagrees with it. */
function bind(solution: Solution, bindings: [Slot, Term][]): Solution[] {
  const joined = new Map(solution);
  for (const [slot, term] of bindings) {
    const bound = typeof slot === "string" ? joined.get(slot) : slot;
    if (bound && !isDeepStrictEqual(bound, term)) return [];
    if (typeof slot === "string") joined.set(slot, term);
  }
  return [joined];
}

function project(query: Query, names: string[], all: Solution[]): Results {
  if (query.isAsk) return { variables: [], solutions: [], boolean: all.length > 0 };
  const variables = query.selected.length > 0 ? query.selected : names;
  if (variables.length > MOST_PARTS + 2) throw unsupported(`a query of over ${MOST_PARTS} variables`);
  let solutions: Solution[] = all.map(
    (solution) => new Map([...solution].filter(([name]) => variables.includes(name))),
  );
  if (query.isDistinct) {
    const keyOf = (solution: Solution): string => JSON.stringify(variables.map((name) => solution.get(name)));
    solutions = [...new Map(solutions.map((solution) => [keyOf(solution), solution])).values()];
  }
  const { offset, limit } = query;
  return { variables, solutions: solutions.slice(offset, offset + limit) };
}

import { isDeepStrictEqual } from "node:util";
import { isIri } from "@idem/core";
import type { Converter } from "@idem/prefixes";
import { HttpError } from "../http/route.js";
import { knownPrefixes, parseSparql, prologueOf, resolveIri, type Sparql } from "./parse-sparql.js";
import type { Results, Solution, Term } from "./results.js";

const SAME_AS = `${knownPrefixes.owl}sameAs`;
const MOST_SOLUTIONS = 50_000;
/** Of variables, and of patterns. */
const MOST_PARTS = 16;
const MOST_CHARACTERS = 2 ** 23;

type Query = Extract<Sparql, { type: "query" }>;
type Pattern = NonNullable<Query["where"]>["patterns"][number];
/** A variable's name, or a constant. */
type Slot = string | Term;
/** What the parser's terms have in common. */
interface Node {
  readonly subType?: string;
  readonly value?: string;
  readonly prefix?: string;
  readonly langOrIri?: string | Node;
}

function unsupported(what: string): HttpError {
  const shape = "one owl:sameAs pattern whose subject or object is an IRI or is bound by VALUES";
  return new HttpError(400, `${what} is not supported; the mapper answers SELECT and ASK over ${shape}`);
}

/** Answers a query over the graph in which each URI is `owl:sameAs` all its spellings, itself included. */
export function answerSameAs(text: string, converter: Converter): Results {
  const query = parseQuery(text);
  const toSlot = slotReader(query);
  const patterns = [...flatten(query.where), ...(query.values ? [query.values] : [])];
  if (patterns.length > MOST_PARTS) throw unsupported(`a query of over ${MOST_PARTS} patterns`);
  const names = new Set<string>();
  const triples: Slot[][] = [];
  let solutions: Solution[] = [new Map()];
  for (const pattern of patterns) {
    if (pattern.subType === "bgp") {
      for (const triple of pattern.triples as { subject?: Node; predicate?: Node; object?: Node }[])
        triples.push([triple.subject, triple.predicate, triple.object].map(toSlot));
    } else if (pattern.subType === "values") {
      if (solutions.length * pattern.values.length > MOST_SOLUTIONS) throw tooMany();
      for (const { value } of pattern.variables) names.add(value);
      if (names.size > MOST_PARTS) throw unsupported(`a query of over ${MOST_PARTS} variables`);
      const rows = pattern.values.map((row) =>
        Object.entries(row).flatMap(([name, node]): [Slot, Term][] =>
          node ? [[name, toSlot(node) as Term]] : [],
        ),
      );
      solutions = solutions.flatMap((solution) => rows.flatMap((row) => bind(solution, row)));
    } else throw unsupported(pattern.subType.toUpperCase());
  }

  const [subject, predicate, object] = triples[0] ?? [];
  if (!subject || !object || triples.length > 1) throw unsupported(`a query of ${triples.length} triples`);
  if ((predicate as Term).value !== SAME_AS) throw unsupported("a predicate other than owl:sameAs");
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

function parseQuery(text: string): Query {
  const query = parseSparql(text);
  if (query.type !== "query") throw unsupported("an update");
  if (query.subType !== "select" && query.subType !== "ask") throw unsupported(query.subType.toUpperCase());
  const { group, having, order } = query.solutionModifiers;
  if (group || having || order) throw unsupported("GROUP BY, HAVING or ORDER BY");
  if (query.datasets.clauses.length > 0) throw unsupported("FROM");
  return query;
}

function flatten(pattern: Pattern | undefined): Pattern[] {
  return pattern?.subType === "group" ? pattern.patterns.flatMap(flatten) : pattern ? [pattern] : [];
}

function slotReader(query: Query): (node: Node | undefined) => Slot {
  const declared = prologueOf(query).map(({ prefix, namespace }) => [prefix, namespace] as const);
  const prefixes = new Map([...Object.entries(knownPrefixes), ...declared]);
  const base = query.context.findLast((line) => line.subType === "base")?.value.value;
  const iri = ({ prefix, value = "" }: Node): string => {
    if (prefix === undefined) return resolveIri(value, base);
    if (!prefixes.has(prefix)) throw new HttpError(400, `the prefix ${prefix}: is not declared`);
    return prefixes.get(prefix) + value.replace(/\\(.)/g, "$1");
  };
  return (node = {}) => {
    const { subType, value = "", langOrIri } = node;
    if (subType === "variable") return value;
    if (subType === "namedNode") return { type: "uri", value: iri(node) };
    if (subType !== "literal") throw unsupported("a blank node, list or path");
    if (typeof langOrIri === "object") return { type: "literal", value, datatype: iri(langOrIri) };
    return { type: "literal", value, ...(langOrIri && { "xml:lang": langOrIri }) };
  };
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
  if (query.subType !== "select") return { variables: [], solutions: [], boolean: all.length > 0 };
  const variables = query.variables.flatMap((item) => {
    if (item.type === "wildcard") return names;
    if (item.type !== "term") throw unsupported("an expression");
    return item.value;
  });
  if (variables.length > MOST_PARTS + 2) throw unsupported(`a query of over ${MOST_PARTS} variables`);
  let solutions: Solution[] = all.map(
    (solution) => new Map([...solution].filter(([name]) => variables.includes(name))),
  );
  if (query.distinct) {
    const keyOf = (solution: Solution): string => JSON.stringify(variables.map((name) => solution.get(name)));
    solutions = [...new Map(solutions.map((solution) => [keyOf(solution), solution])).values()];
  }
  const { offset = 0, limit = Infinity } = query.solutionModifiers.limitOffset ?? {};
  return { variables, solutions: solutions.slice(offset, offset + limit) };
}

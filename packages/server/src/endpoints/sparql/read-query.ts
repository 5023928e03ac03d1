import { HttpError } from "../http/route.js";
import { OWL, QueryTokens } from "./query-tokens.js";
import type { Term } from "./results.js";

/** A variable's name, or a constant. */
export type Slot = string | Term;

/** One `VALUES`. */
interface Table {
  readonly names: string[];
  readonly rows: [string, Term][][];
}

export interface Query {
  readonly isAsk: boolean;
  readonly isDistinct: boolean;
  /** Empty for `*`. */
  readonly selected: string[];
  readonly tables: Table[];
  /** The two sides of `owl:sameAs`, if the query has a triple. */
  readonly sides?: [Slot, Slot];
  readonly offset: number;
  readonly limit: number;
}

export function unsupported(what: string): HttpError {
  const shape = "one owl:sameAs pattern whose subject or object is an IRI or is bound by VALUES";
  return new HttpError(400, `${what} is not supported; the mapper answers SELECT and ASK over ${shape}`);
}

/** Reads the part of SPARQL that the mapper answers. All that it has is joined, so braces make no difference. */
export function readQuery(text: string): Query {
  const tokens = new QueryTokens(text);
  const form = tokens.take("SELECT", "ASK", "CONSTRUCT", "DESCRIBE").toUpperCase();
  if (form !== "SELECT" && form !== "ASK") throw unsupported(form || "an update");
  const isDistinct = tokens.take("DISTINCT", "REDUCED").toUpperCase() === "DISTINCT";
  const selected = tokens.take("'*'") ? [] : tokens.takeVariables();
  if (tokens.peek() === "'('") throw unsupported("an expression");
  if (new Set(selected).size < selected.length) throw unsupported("selecting a variable twice");

  const tables: Table[] = [];
  let sides: [Slot, Slot] | undefined;
  let [offset, limit] = [0, Infinity];
  while (tokens.peek()) {
    if (tokens.take("WHERE", "'{'", "'}'", "'.'", "';'")) continue;
    if (tokens.take("VALUES")) tables.push(readTable(tokens));
    else if (tokens.take("OFFSET")) offset = Number(tokens.take("integer"));
    else if (tokens.take("LIMIT")) limit = Number(tokens.take("integer"));
    else if (/^(GROUP|HAVING|ORDER)$/.test(tokens.peek())) throw unsupported("GROUP BY, HAVING or ORDER BY");
    else if (/^(?!TRUE|FALSE)[A-Z]{2}/.test(tokens.peek())) throw unsupported(tokens.peek());
    else if (sides) throw unsupported("a query of several triples");
    else sides = readTriple(tokens);
  }
  return { isAsk: form === "ASK", isDistinct, selected, tables, sides, offset, limit };
}

function readTable(tokens: QueryTokens): Table {
  const hasBrackets = tokens.take("'('") !== "";
  const names = tokens.takeVariables();
  while (tokens.take("')'", "'{'"));
  const rows: Table["rows"] = [];
  while (!tokens.take("'}'")) {
    tokens.take("'('");
    const terms: (Term | undefined)[] = [];
    while (hasBrackets ? !tokens.take("')'") : terms.length === 0)
      terms.push(tokens.take("UNDEF") ? undefined : tokens.takeTerm());
    if (terms.length !== names.length)
      throw new HttpError(400, "not valid SPARQL: a row of VALUES needs one value for each variable");
    // Of a name that stands twice, the last value counts.
    const row = Object.fromEntries(names.map((name, at) => [name, terms[at]]));
    rows.push(Object.entries(row).filter((entry): entry is [string, Term] => entry[1] !== undefined));
  }
  return { names, rows };
}

function readTriple(tokens: QueryTokens): [Slot, Slot] {
  const subject = readSlot(tokens);
  while (tokens.take("'('"));
  const predicate = tokens.take("A") || readSlot(tokens);
  if ((predicate as Term).value !== `${OWL}sameAs`) throw unsupported("a predicate other than owl:sameAs");
  while (tokens.take("')'"));
  return [subject, readSlot(tokens)];
}

function readSlot(tokens: QueryTokens): Slot {
  if (tokens.take("'('")) {
    if (tokens.take("')'")) return { type: "uri", value: "http://www.w3.org/1999/02/22-rdf-syntax-ns#nil" };
    throw unsupported("a blank node, list or path");
  }
  const slot = tokens.take("variable").slice(1) || tokens.takeTerm();
  if (!slot) throw unsupported("a blank node, list or path");
  return slot;
}

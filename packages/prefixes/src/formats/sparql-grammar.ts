import { letter } from "../xml-names.js";

const first = `${letter}_0-9`;
const inner = `\\u0300-\\u036F${first}\\xB7\\u203F\\u2040`;
const escaped = "%[0-9A-Fa-f]{2}|\\\\[-!#$%&'()*+,./;=?@\\\\_~]";
const prefix = `(?:[${letter}](?:[${inner}.-]*[${inner}-])?)?:`;
const local = `(?:[${first}:]|${escaped})(?:(?:[${inner}.:-]|${escaped})*(?:[${inner}:-]|${escaped}))?`;
const unsigned = "(?:\\d+\\.\\d*|\\.?\\d+)[eE][+-]?\\d+|\\d*\\.\\d+";
const string = (mark: string): string => {
  const character = `[^${mark}\\\\]|\\\\["'\\\\bfnrt]`;
  return `${mark}{3}(?:${mark}{0,2}(?:${character}))*${mark}{3}|${mark}(?:(?![\\r\\n])(?:${character}))*${mark}`;
};

/** The tokens that are no keyword or sign, as regular expressions. The first that matches wins. */
export const terminals = {
  iriRef: '<[^\\0- <>"{}|^`\\\\]*>',
  prefixedName: prefix + local,
  prefix,
  blankNode: `_:[${first}](?:[${inner}.-]*[${inner}-])?`,
  variable: `[?$][${first}][${inner}]*`,
  language: "@[A-Za-z]+(?:-[A-Za-z0-9]+)*",
  signed: `[+-](?:${unsigned}|\\d+)`,
  fraction: unsigned,
  integer: "\\d+",
  string: `${string('"')}|${string("'")}`,
};

/** Only the colon at its end tells a prefix from a run of keywords. */
export const words = { pattern: `[${inner}.-]+`, terminals: ["prefixedName", "prefix"] };

/**
 * The syntax of SPARQL 1.1 (section 19.8), for telling whether a text has it. Keywords are in capitals.
 * It accepts more where that makes it shorter: a call takes any arguments, and a template or data any triples.
 * A library would add 70 kB to a browser's bundle.
 */
export const rules = {
  Sparql: "Prologue (Query Values? | (Update (';' Prologue Update)* (';' Prologue)?)?)",
  Prologue: "(BASE iriRef | PREFIX prefix iriRef)*",
  Query: "(Select From* Where | Construct | Describe | ASK From* Where) Modifiers",
  Select: "SELECT (DISTINCT | REDUCED)? ('*' | (variable | '(' Expression AS variable ')')+)",
  Construct: "CONSTRUCT (Template From* Where | From* WHERE Template)",
  Describe: "DESCRIBE ('*' | Name+) From* Where?",
  From: "FROM NAMED? Iri",
  Where: "WHERE? Group",
  Modifiers: "(GROUP BY Grouping+)? (HAVING Constraint+)? (ORDER BY Ordering+)? Slice?",
  Grouping: "Call | variable | '(' Expression (AS variable)? ')'",
  Ordering: "(ASC | DESC) Bracketed | Constraint | variable",
  Slice: "LIMIT integer (OFFSET integer)? | OFFSET integer (LIMIT integer)?",
  Values: "VALUES (variable '{' Value* '}' | '(' variable* ')' '{' ('(' Value* ')')* '}')",
  Value: "Iri | Literal | UNDEF",

  Update: "Load | Clear | Create | Copy | (INSERT DATA | DELETE (DATA | WHERE)) Quads | Modify",
  Load: "LOAD SILENT? Iri (INTO GRAPH Iri)?",
  Clear: "(CLEAR | DROP) SILENT? (GRAPH Iri | DEFAULT | NAMED | ALL)",
  Create: "CREATE SILENT? GRAPH Iri",
  Copy: "(ADD | MOVE | COPY) SILENT? (DEFAULT | GRAPH? Iri) TO (DEFAULT | GRAPH? Iri)",
  Modify: "(WITH Iri)? (DELETE Quads (INSERT Quads)? | INSERT Quads) (USING NAMED? Iri)* WHERE Group",
  Quads: "'{' Triples? (GRAPH Name Template '.'? Triples?)* '}'",
  Template: "'{' Triples? '}'",

  Group: "'{' (Select Where Modifiers Values? | Triples? (Pattern '.'? Triples?)*) '}'",
  Pattern: "Group (UNION Group)* | Operator Group | FILTER Constraint | Bind | Values",
  Operator: "OPTIONAL | MINUS | GRAPH Name | SERVICE SILENT? Name",
  Bind: "BIND '(' Expression AS variable ')'",
  Triples: "Subject ('.' Subject)* '.'?",
  Subject: "Term Properties | Node Properties?",
  Properties: "Property (';' Property?)*",
  Property: "(variable | Path) (Term | Node) (',' (Term | Node))*",
  Node: "'(' (Term | Node)+ ')' | '[' Properties ']'",
  Term: "Name | Literal | blankNode | '(' ')' | '[' ']'",
  Path: "Step (('|' | '/') Step)*",
  Step: "'^'? (Iri | A | '!' (Link | '(' (Link ('|' Link)*)? ')') | '(' Path ')') ('?' | '*' | '+')?",
  Link: "'^'? (Iri | A)",

  Constraint: "Bracketed | Call",
  Bracketed: "'(' Expression ')'",
  Expression: "Comparison (('||' | '&&') Comparison)*",
  Comparison: "Sum (('=' | '!=' | '<' | '>' | '<=' | '>=') Sum | NOT? IN Arguments)?",
  Sum: "Operand (('+' | '-' | '*' | '/') Operand | signed)*",
  Operand: "('!' | '+' | '-')? (Bracketed | BuiltIn | Iri Arguments? | Literal | variable)",
  Call: "BuiltIn | Iri Arguments",
  BuiltIn:
    "NOT? EXISTS Group | Aggregate '(' DISTINCT? ('*' | Expression) Separator? ')' | Function Arguments",
  Arguments: "'(' (DISTINCT? Expression (',' Expression)*)? ')'",
  Separator: "';' SEPARATOR '=' string",
  Aggregate: "COUNT | SUM | MIN | MAX | AVG | SAMPLE | GROUP_CONCAT",
  Function: `STR | LANG | LANGMATCHES | DATATYPE | BOUND | IRI | URI | BNODE | RAND | ABS | CEIL | FLOOR | ROUND
    | CONCAT | SUBSTR | STRLEN | REPLACE | UCASE | LCASE | ENCODE_FOR_URI | CONTAINS | STRSTARTS | STRENDS
    | STRBEFORE | STRAFTER | YEAR | MONTH | DAY | HOURS | MINUTES | SECONDS | TIMEZONE | TZ | NOW | UUID
    | STRUUID | MD5 | SHA1 | SHA256 | SHA384 | SHA512 | COALESCE | IF | STRLANG | STRDT | SAMETERM | ISIRI
    | ISURI | ISBLANK | ISLITERAL | ISNUMERIC | REGEX`,

  Name: "variable | Iri",
  Iri: "iriRef | prefixedName | prefix",
  Literal: "string (language | '^^' Iri)? | signed | fraction | integer | TRUE | FALSE",
};

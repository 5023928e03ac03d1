// In the TSV results of SPARQL a cell is a term as Turtle writes it, so its quotes are those of a literal.

import { cellValue } from "@idem/prefixes/cells";

const shorthands = Object.entries({
  integer: /^[+-]?\d+$/,
  decimal: /^[+-]?\d*\.\d+$/,
  double: /^[+-]?(\d+(\.\d*)?|\.\d+)e[+-]?\d+$/i,
  boolean: /^(true|false)$/,
});

export function startsWithVariables(head: string): boolean {
  return /^\s*[?$][^\s,;|]+(\t[?$]\S+)*\t?([\r\n]|$)/.test(head.slice(0, 2 ** 16));
}

/** Whether TSV has an IRI in brackets and no quotes. A writer that quotes its texts would have quoted that too. */
export function hasBareTerms(head: string): boolean {
  return /(^|\t)<[^\s<>]+>(\t|$)/m.test(head);
}

/** The term in a cell, as N-Triples writes it. */
export function termIn(cell = ""): string {
  const text = cell.trim();
  // No literal of these results starts so. It has been through a spreadsheet.
  if (text.startsWith('"""')) return cellValue(text);
  const type = shorthands.find(([, pattern]) => pattern.test(text))?.[0];
  return type ? `"${text}"^^<http://www.w3.org/2001/XMLSchema#${type}>` : text;
}

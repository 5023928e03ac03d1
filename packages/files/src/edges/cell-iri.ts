import { InvalidValue } from "@idem/core";
import { type Converter, quote, toUri } from "@idem/prefixes";
import { isUrl } from "../values/find-values.js";

/** What gives the cells of an edge table their meaning. */
export interface Naming {
  /** The table's own prefixes, which come before the contexts. */
  readonly own?: Converter;
  readonly contexts: Converter;
  readonly base?: string;
  /** No cell is an IRI or a CURIE, whatever it looks like. */
  readonly bareNames?: boolean;
  readonly separator?: string;
}

/** All but what may stand in the path of an IRI. With `%` among them, two names never make one IRI. */
const needsEscape = /[^\w\-.~!$&'()*+,;=:@/\p{L}\p{M}\p{N}]|[\uFDD0-\uFFFF\u{E0000}-\u{E0FFF}]/gu;

/** The IRI that a cell stands for. It throws an {@link InvalidValue} in place of any guess. */
export function iriOfCell(cell: string, { own, contexts, base, bareNames, separator }: Naming): string {
  const refuse = (message: string): InvalidValue => new InvalidValue("syntax", message);
  const name = cell.trim();
  if (name === "") throw refuse("the cell is empty or missing; fill it, or leave the row out");
  // Nothing is cut off as a comment, or `ex:Issue #1` and `ex:Issue #2` would be one node.
  const value = bareNames ? "" : (/^<([^<>]+)>$/.exec(name)?.[1] ?? name);
  // An IRI stays as it is written, as it does in RDF, or the two would not join.
  if (isUrl(value)) return value;
  const prefix = /^([\w.-]*):/.exec(value)?.[1];
  if (prefix !== undefined) {
    const iri = own?.expand(value) ?? toUri(contexts, value, /^urn$/i.test(prefix));
    if (iri !== undefined) return iri;
    const orElse = base === undefined ? "" : ", or --bare-names if all cells are names";
    throw refuse(
      `no context knows the prefix of ${quote(value)}; give a --context or a --map that has it${orElse}`,
    );
  }
  if (/^\[.*[,'"].*\]$/.test(name) && separator !== "none")
    throw refuse(`${quote(name)} is a list; give each value a row, or --separator none if it is one name`);
  if (name.includes("|") && separator !== "none")
    throw refuse(`${quote(name)} is a list; give --separator '|', or --separator none if it is one name`);
  if (base === undefined)
    throw refuse(`${quote(name)} is neither an IRI nor a CURIE; --base makes IRIs of such names`);
  return base + name.replace(needsEscape, encodeURIComponent);
}

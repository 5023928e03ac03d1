import { once } from "../once.js";
import { quote } from "../prefix-error.js";
import { type Declaration, lineFinder, malformed } from "./declarations.js";
import { Grammar, type Token } from "./grammar.js";
import { rules, terminals, words } from "./sparql-grammar.js";

const grammar = /* @__PURE__ */ once(() => new Grammar(terminals, rules, words));
const codePointEscape = /\\u([0-9A-Fa-f]{4})|\\U(000[0-9A-Fa-f]{5}|0010[0-9A-Fa-f]{4})/g;
/** Each base may add to the one before, and is read again for every relative IRI. */
const LONGEST_BASE = 8192;

export interface Sparql {
  readonly tokens: Token[];
  /** The `PREFIX` lines, with each relative namespace resolved against the `BASE` before it. */
  readonly declarations: Declaration[];
}

/** Checks the syntax of a query or an update, and that each prefix is declared or `known`. */
export function parseSparql(source: string, known: readonly string[] = []): Sparql {
  const text = source.replace(codePointEscape, (_, short, long) =>
    String.fromCodePoint(Number.parseInt(short ?? long, 16)),
  );
  const tokens = grammar().tokenize(text);
  const refuse = (cause: string, offset = text.trimEnd().length): never => {
    throw malformed(`not valid SPARQL: ${cause}`, lineFinder(text)(offset));
  };
  const fault = grammar().findFault("Sparql", tokens);
  if (fault !== undefined) {
    const token = tokens[fault];
    refuse(
      token ? `unexpected ${quote(token.text.replace(/\s.*/s, ""))}` : "it ends too soon",
      token?.offset,
    );
  }

  const declarations: Declaration[] = [];
  const declared = new Set(known);
  let base: string | undefined;
  const iriAt = (at: number): string => resolveIri(tokens[at]?.text.slice(1, -1) ?? "", base);
  for (const [at, token] of tokens.entries()) {
    if (token.kind === "BASE") base = iriAt(at + 1);
    if (base && base.length > LONGEST_BASE) refuse(`a base is over ${LONGEST_BASE} characters`, token.offset);
    if (token.kind !== "prefix" && token.kind !== "prefixedName") continue;
    const prefix = token.text.slice(0, token.text.indexOf(":"));
    if (tokens[at - 1]?.kind === "PREFIX") {
      declarations.push({ prefix, namespace: iriAt(at + 1) });
      declared.add(prefix);
    }
    if (!declared.has(prefix)) refuse(`the prefix ${quote(prefix)} is not declared`, token.offset);
  }
  return { tokens, declarations };
}

/** An absolute IRI stays as it is written, where `URL` would normalize it. */
export function resolveIri(iri: string, base: string | undefined): string {
  return !URL.canParse(iri) && URL.canParse(iri, base) ? new URL(iri, base).href : iri;
}

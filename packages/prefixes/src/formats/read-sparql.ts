import { once } from "../once.js";
import { quote } from "../prefix-error.js";
import { type Declaration, firstBindings, lineFinder, malformed, type OnNote } from "./declarations.js";
import { Grammar } from "./grammar.js";
import { rules, terminals } from "./sparql-grammar.js";

const grammar = /* @__PURE__ */ once(() => new Grammar(terminals, rules));
const codePointEscape = /\\u([0-9A-Fa-f]{4})|\\U(000[0-9A-Fa-f]{5}|0010[0-9A-Fa-f]{4})/g;

/** The `PREFIX` lines of a query or an update, with each relative namespace resolved against the `BASE` before it. */
export function readSparql(source: string, onNote: OnNote): Declaration[] {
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
  const declared = new Set<string>();
  let base: string | undefined;
  const iriAt = (at: number): string => {
    const iri = tokens[at]?.text.slice(1, -1) ?? "";
    return !URL.canParse(iri) && URL.canParse(iri, base) ? new URL(iri, base).href : iri;
  };
  for (const [at, token] of tokens.entries()) {
    if (token.kind === "BASE") base = iriAt(at + 1);
    if (token.kind !== "prefix" && token.kind !== "prefixedName") continue;
    const prefix = token.text.slice(0, token.text.indexOf(":"));
    if (tokens[at - 1]?.kind === "PREFIX") {
      declarations.push({ prefix, namespace: iriAt(at + 1) });
      declared.add(prefix);
    }
    if (!declared.has(prefix)) refuse(`the prefix ${quote(prefix)} is not declared`, token.offset);
  }
  return firstBindings(declarations, onNote);
}

import { quote } from "../prefix-error.js";
import { splitCurie } from "../record.js";
import { hasScheme } from "../scheme.js";
import { type Declaration, malformed, type OnNote } from "./declarations.js";
import type { JsonTree } from "./json-tree.js";

/** Takes the prefixes of a context, or of a document that has one. In an array, a later definition wins. */
export function readJsonLd(root: JsonTree, onNote: OnNote): Declaration[] {
  const terms = new Map<string, JsonTree>();
  for (const context of root.items().flatMap((item) => (item.get("@context") ?? item).items())) {
    if (context.type === "null") terms.clear();
    else if (context.type === "string") {
      const message = `the remote context ${quote(context.value as string)} is not fetched`;
      onNote({ kind: "skipped", message, line: context.line });
    } else for (const [term, definition] of context.entries("a context")) terms.set(term, definition);
  }

  const declarations: Declaration[] = [];
  for (const [prefix, definition] of terms) {
    if (/^@|[:/]/.test(prefix) || definition.type === "null") continue;
    const { line } = definition;
    if (definition.type !== "string" && definition.type !== "object") {
      onNote({
        kind: "skipped",
        message: `the definition of ${quote(prefix)} is no string or object`,
        prefix,
        line,
      });
      continue;
    }
    const namespace = iriOf(prefix, terms);
    // JSON-LD 1.1 wants a prefix to end in one of ":/?#[]@", but contexts written for 1.0 also end in "_" or "=".
    const isPrefix =
      definition.type === "string"
        ? /[^\p{L}\p{N}]$/u.test(namespace)
        : definition.get("@prefix")?.value === true;
    if (isPrefix && hasScheme(namespace)) declarations.push({ prefix, namespace, line });
    else
      onNote({
        kind: "skipped",
        message: `${quote(prefix)} is a term, not a prefix: ${whyTerm(definition, namespace)}`,
        prefix,
        namespace,
        line,
      });
  }
  return declarations;
}

/** A definition may itself be a compact IRI, whose prefix is defined by another. */
function iriOf(term: string, terms: Map<string, JsonTree>, depth = 0): string {
  const definition = terms.get(term);
  const id = definition?.get("@id") ?? definition;
  if (id?.type !== "string") return "";
  if (depth > 16) throw malformed(`the definition of ${quote(term)} goes in a circle`, id.line);
  const iri = id.value as string;
  const { prefix = term, localId = "" } = splitCurie(iri) ?? {};
  const base = prefix === term || localId.startsWith("//") ? "" : iriOf(prefix, terms, depth + 1);
  return base ? base + localId : iri;
}

function whyTerm(definition: JsonTree, iri: string): string {
  if (!hasScheme(iri)) return "it has no absolute IRI";
  const cause = definition.type === "string" ? `${quote(iri)} ends in a letter or a digit, and ` : "";
  return `${cause}it lacks "@prefix": true`;
}

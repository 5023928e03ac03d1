import { append } from "./append.js";
import { checkText, refuse } from "./arguments.js";
import { PrefixError, quote } from "./prefix-error.js";
import { isNcName } from "./xml-names.js";

const reserved = new Map([
  ["xml", "http://www.w3.org/XML/1998/namespace"],
  ["xmlns", "http://www.w3.org/2000/xmlns/"],
]);

export interface ExpandedName {
  /** `undefined` for a name in no namespace. */
  readonly namespace: string | undefined;
  readonly localName: string;
}

/** Nested declarations, by the rules of Namespaces in XML 1.0. The prefix "" stands for the default namespace. */
export class Scopes {
  /** For each prefix its namespaces, the innermost last. */
  readonly #bindings = new Map([...reserved].map(([prefix, namespace]) => [prefix, [namespace]]));
  readonly #scopes: Set<string>[] = [new Set()];

  push(): void {
    this.#scopes.push(new Set());
  }

  pop(): void {
    if (this.#scopes.length === 1) throw new PrefixError("invalid", "the outermost scope cannot be popped");
    for (const prefix of this.#scopes.pop() ?? []) this.#bindings.get(prefix)?.pop();
  }

  /** Declares in the innermost scope. An empty default namespace takes the outer one away. */
  declare(prefix: string, namespace: string): void {
    checkText(prefix, "a prefix");
    checkText(namespace, "a namespace");
    const scope = this.#scopes.at(-1) as Set<string>;
    const forbid = (cause: string): never => {
      throw new PrefixError("invalid", `cannot bind ${quote(prefix)} to ${quote(namespace)}: ${cause}`);
    };
    const isReserved = reserved.has(prefix) || [...reserved.values()].includes(namespace);
    if (isReserved && !(prefix === "xml" && namespace === reserved.get("xml")))
      forbid("xml and xmlns, and their namespaces, are reserved");
    if (prefix !== "" && !isNcName(prefix)) forbid("the prefix is not an XML name");
    if (prefix !== "" && namespace === "") forbid("only the default namespace can be empty");
    if (scope.has(prefix)) forbid("it is declared in this scope already");
    scope.add(prefix);
    append(this.#bindings, prefix, namespace);
  }

  lookup(prefix: string): string | undefined {
    return this.#bindings.get(checkText(prefix, "a prefix"))?.at(-1) || undefined;
  }

  /** A prefix in force for a namespace, the innermost first. It is "" only if the default namespace is the only one. */
  lookupPrefix(namespace: string): string | undefined {
    checkText(namespace, "a namespace");
    const declared = [...this.#scopes.flatMap((scope) => [...scope]).reverse(), ...reserved.keys()];
    const fitting = declared.filter((prefix) => this.lookup(prefix) === namespace);
    return fitting.find(Boolean) ?? fitting[0];
  }

  /** Every prefix in force with its namespace, `xml` included. */
  inScope(): Map<string, string> {
    const inForce = new Map<string, string>();
    for (const prefix of this.#bindings.keys()) {
      const namespace = this.lookup(prefix);
      if (namespace && prefix !== "xmlns") inForce.set(prefix, namespace);
    }
    return inForce;
  }

  /** The default namespace applies to elements, and not to attributes. Throws if the prefix is not in scope. */
  resolve(qualifiedName: string, of: "element" | "attribute" = "element"): ExpandedName {
    if (of !== "element" && of !== "attribute") refuse('"element" or "attribute"', of);
    const parts = checkText(qualifiedName, "a qualified name").split(":");
    if (parts.length > 2 || !parts.every(isNcName))
      throw new PrefixError("invalid", `${quote(qualifiedName)} is not a qualified name`);
    const [localName = "", prefix] = parts.reverse();
    if (prefix === undefined) return { namespace: of === "element" ? this.lookup("") : undefined, localName };
    const namespace = this.lookup(prefix);
    if (!namespace)
      throw new PrefixError("no_match", `the prefix of ${quote(qualifiedName)} is not declared`);
    return { namespace, localName };
  }
}

import { checkText, refuse } from "./arguments.js";
import { isLocalId } from "./record.js";

/** `xsd.integer` and `xsd("integer")` give a term's URI, and `xsd()` and `String(xsd)` the namespace. */
export type Namespace<Term extends string = string> = ((
  term?: Term | (string extends Term ? number | bigint : never),
) => string) & {
  // Functions have properties of these names, which would hide the terms from the type checker.
  readonly [Name in
    | Term
    | (string extends Term ? "name" | "length" | "call" | "apply" | "bind" : never)]: string;
};

/**
 * Makes a namespace object. `then`, `toString` and `toJSON` keep their meaning in JavaScript, so that awaiting
 * or printing one is harmless; for terms of those names, call it.
 */
export function namespace<const Term extends string = string>(uri: string): Namespace<Term> {
  checkText(uri, "a namespace");
  const asText = (): string => uri;
  const withTerm = (term: unknown = ""): string =>
    isLocalId(term) ? uri + term : refuse("a term as a string or a number", term);
  const target = Object.assign(withTerm, {
    [Symbol.toPrimitive]: asText,
    [Symbol.for("nodejs.util.inspect.custom")]: () => `Namespace <${uri}>`,
  });
  return new Proxy(target, {
    get(_, key) {
      if (typeof key === "symbol") return Reflect.get(target, key);
      if (key === "toString" || key === "toJSON") return asText;
      return key === "then" ? undefined : uri + key;
    },
  }) as unknown as Namespace<Term>;
}

/** `xsd.integer` and `xsd("integer")` give a term's URI, and `String(xsd)` the namespace. */
export type Namespace<Term extends string = string> = ((term: Term) => string) & {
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
  const asText = (): string => uri;
  const target = Object.assign((term: string): string => uri + term, {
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

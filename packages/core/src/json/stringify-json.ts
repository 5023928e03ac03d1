import { InvalidValue } from "../invalid-value.js";

/** No server setting allows more; a structure this deep is also how a cycle shows itself. */
export const MAX_JSON_DEPTH = 2000;

/**
 * `JSON.stringify` that loses nothing: a `bigint` is written exactly, and whatever JSON cannot express
 * throws {@link InvalidValue} instead of turning into `null` or `{}`. `toJSON` is honoured. Keys are
 * sorted, so that equal values give equal text.
 */
export function stringifyJson(value: unknown): string {
  const path: (string | number)[] = [];
  const parents: object[] = [];

  function refuse(what: string): never {
    const place = path.map((step) => `[${JSON.stringify(step)}]`).join("");
    throw new InvalidValue("syntax", `${what} at $${place} cannot be expressed in JSON`);
  }

  function child(step: string | number, item: unknown): string {
    path.push(step);
    const text = write(item);
    path.pop();
    return text;
  }

  function write(item: unknown): string {
    if (typeof item === "string") return JSON.stringify(item);
    if (typeof item === "number") return Number.isFinite(item) ? String(item) : refuse(String(item));
    if (typeof item === "bigint" || typeof item === "boolean" || item === null) return String(item);
    if (typeof item !== "object") return refuse(item === undefined ? "undefined" : `a ${typeof item}`);
    if (parents.includes(item)) return refuse("a cycle");
    if (parents.length === MAX_JSON_DEPTH) {
      throw new InvalidValue("too_deep", `the value is nested deeper than ${MAX_JSON_DEPTH} levels`);
    }
    parents.push(item);
    const text = writeObject(item);
    parents.pop();
    return text;
  }

  function writeObject(item: object): string {
    let out = "";
    if (Array.isArray(item)) {
      for (let i = 0; i < item.length; i++) out += (i > 0 ? "," : "") + child(i, item[i]);
      return `[${out}]`;
    }
    if ("toJSON" in item && typeof item.toJSON === "function") {
      return write(item.toJSON() ?? refuse(`an invalid ${item.constructor?.name}`));
    }
    // A plain object of any realm has at most one prototype above it.
    const prototype = Object.getPrototypeOf(item);
    if (prototype && Object.getPrototypeOf(prototype)) refuse(`an instance of ${item.constructor?.name}`);
    if (
      Object.getOwnPropertySymbols(item).some((key) => Object.prototype.propertyIsEnumerable.call(item, key))
    ) {
      refuse("a symbol key");
    }
    for (const key of Object.keys(item).sort()) {
      out += `${out === "" ? "" : ","}${JSON.stringify(key)}:${child(key, (item as Record<string, unknown>)[key])}`;
    }
    return `{${out}}`;
  }

  return write(value);
}

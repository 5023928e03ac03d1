import { PrefixError, quote } from "./prefix-error.js";

// Callers in plain JavaScript can pass anything, so whatever this library exports checks its arguments with these.
// The client shares those that do not refuse. Its own throw another class, and hide the value: it may be a token.

export function refuse(expected: string, given: unknown): never {
  throw new PrefixError("invalid", `expected ${expected}, not ${describe(given)}`);
}

function describe(given: unknown): string {
  if (typeof given === "string") return quote(given);
  if (typeof given === "function") return "a function";
  if (typeof given !== "object" || given === null) return String(given);
  if (Array.isArray(given)) return `an array of ${given.length}`;
  return isPlainObject(given)
    ? `{ ${Object.keys(given).slice(0, 5).join(", ")} }`
    : `a value of type ${tagOf(given)}`;
}

export function checkText(given: unknown, what: string): string {
  return typeof given === "string" ? given : refuse(`${what} as a string`, given);
}

/** `types` has the `typeof` of each option that is used as it comes. */
export function checkOptions<Options extends object>(
  options: Options,
  types: Record<string, string>,
): Options {
  if (!isPlainObject(options)) refuse("an object of options", options);
  for (const [name, type] of Object.entries(types)) {
    const value = options[name] ?? undefined;
    if (value !== undefined && typeof value !== type) refuse(`a ${type} for the option ${name}`, value);
  }
  return options;
}

/** A string is one item, and not its characters. */
export function oneOrMany<Item>(given: Item | Iterable<Item>): Iterable<Item> {
  return isIterable(given) ? (given as Iterable<Item>) : [given as Item];
}

export function isIterable(given: unknown): given is Iterable<unknown> {
  return typeof given === "object" && given !== null && Symbol.iterator in given;
}

/** Not a promise, a URL or the like, which would pass for an empty object. */
export function isPlainObject(given: unknown): given is Record<string, unknown> {
  return /^(Object|Module)$/.test(tagOf(given));
}

export function tagOf(given: unknown): string {
  return Object.prototype.toString.call(given).slice("[object ".length, -1);
}

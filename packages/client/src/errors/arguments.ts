import { oneOrMany, tagOf } from "@idem/prefixes/arguments";
import { IdemError } from "./idem-error.js";

// Callers in plain JavaScript can pass anything, so every method reads its arguments with these.

/** An ID as a `bigint`, a safe integer or decimal digits. */
export type IdInput = bigint | number | string;

export function refuse(expected: string, given: unknown): never {
  throw new IdemError("invalid_argument", `expected ${expected}, not ${describe(given)}`);
}

/** Gives the type alone, because the value could be a token. */
export function describe(given: unknown): string {
  if (given === undefined || given === null || typeof given === "number") return String(given);
  const type = tagOf(given).replace(/^(String|Object|Array|Function|Boolean)$/, (tag) => tag.toLowerCase());
  return `${/^[aeio]/i.test(type) ? "an" : "a"} ${type}`;
}

export function toId(id: IdInput): bigint {
  if (typeof id === "bigint" && BigInt.asIntN(64, id) === id) return id;
  const whole = typeof id === "string" ? /^-?\d+$/.test(id) : Number.isSafeInteger(id);
  if (whole && BigInt.asIntN(64, BigInt(id)) === BigInt(id)) return BigInt(id);
  return refuse("an ID of 64 bits as a bigint, a safe integer or decimal digits", id);
}

/** A copy, which the caller cannot change under a call. */
export function toIds(given: Iterable<IdInput>): BigInt64Array {
  if (given instanceof BigInt64Array) return given.slice();
  const all = toArray(given, "IDs");
  const ids = new BigInt64Array(all.length);
  for (let i = 0; i < all.length; i++) ids[i] = toId(all[i] as IdInput);
  return ids;
}

export function toText(given: unknown, what: string): string {
  if (given instanceof URL) return given.href;
  if (typeof given !== "string") refuse(`${what} as a string`, given);
  // UTF-8 turns a lone surrogate into U+FFFD, so the server would get a different text.
  if (!given.isWellFormed()) throw new IdemError("invalid_argument", `${what} has a lone surrogate`);
  return given;
}

/** One text, a list of them, or none. */
export function toTexts(given: unknown, what: string): string[] {
  return given === undefined ? [] : Array.from(oneOrMany(given), (text) => toText(text, what));
}

/** An iterable or async iterable. A string or bytes are iterable too, and their parts would get IDs for good. */
export function checkSource<Source>(given: Source, what = "values"): Source {
  if (typeof given === "string")
    throw new IdemError("invalid_argument", `expected a list of ${what}, not one string`);
  const isIterable = Symbol.iterator in Object(given) || Symbol.asyncIterator in Object(given);
  return isIterable && tagOf(given) !== "Uint8Array" ? given : refuse(`a list of ${what}`, given);
}

export function toArray<Item>(given: Iterable<Item>, what = "values"): Item[] {
  if (Symbol.iterator in checkSource(given, what)) return [...given];
  return refuse(`a list of ${what} that is all there; await it, or use a method for streams`, given);
}

/** The `typeof` of each option, or "any" for one that is read later. A "count" is a number from 0. */
export type OptionTypes = Readonly<
  Record<string, "string" | "number" | "count" | "boolean" | "function" | "object" | "any">
>;

/** The options that `types` names, each checked. `null` is the same as none. */
export function readOptions<Options extends object>(
  given: Options | undefined,
  types: OptionTypes,
  what = "options",
): Options {
  const all = (given ?? {}) as Record<string, unknown>;
  if (!/^(Object|AbortController|Module)$/.test(tagOf(all)))
    refuse(`${what} as { ${Object.keys(types).join(", ")} }`, given);
  const options: Record<string, unknown> = {};
  for (const [name, type] of Object.entries(types)) {
    if (all[name] === undefined) refuseMisspelling(name, all, types);
    else if (all[name] !== null) options[name] = readOption(name, type, all[name]);
  }
  return options as Options;
}

function readOption(name: string, type: OptionTypes[string], given: unknown): unknown {
  if (type === "any") return given;
  if (type !== "number" && type !== "count")
    return typeof given === type ? given : refuse(`${name} to be of type ${type}`, given);
  // A string of digits passes, so that an option can come straight from an environment variable.
  const number = typeof given === "string" && /^\d+$/.test(given) ? Number(given) : given;
  if (typeof number === "number" && number >= (type === "count" ? 0 : -Infinity)) return number;
  return refuse(`${name} to be a number${type === "count" ? " from 0" : ""}`, given);
}

/** Other keys are passed over, but `baseUrl` for `url` or `context` for `contexts` would give wrong answers. */
function refuseMisspelling(name: string, given: Record<string, unknown>, types: OptionTypes): void {
  for (const key of Object.keys(given)) {
    if (key in types || given[key] === undefined) continue;
    const [spelt, meant] = [key.toLowerCase(), name.toLowerCase()];
    if ([spelt, `${spelt}s`].includes(meant) || [`${meant}s`, `base${meant}`].includes(spelt))
      throw new IdemError("invalid_argument", `there is no option ${key}; did you mean ${name}?`);
  }
}

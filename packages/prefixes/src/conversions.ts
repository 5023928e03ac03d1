import { PrefixError, quote } from "./prefix-error.js";

/** For each conversion from text to text, what its input must be. */
const expected = {
  compress: "a URI in a known namespace",
  expand: "a CURIE with a known prefix",
  standardizePrefix: "a known prefix",
  standardizeCurie: "a CURIE with a known prefix",
  standardizeUri: "a URI in a known namespace",
  compressOrStandardize: "a URI in a known namespace or a CURIE with a known prefix",
  expandOrStandardize: "a URI in a known namespace or a CURIE with a known prefix",
} as const;

export type Conversion = keyof typeof expected;

/** The conversions of a converter, as free functions that always give text. */
export type Conversions = Readonly<Record<Conversion, (input: string) => string>>;

export const conversions = Object.keys(expected) as Conversion[];

export function withFallback(
  converter: Record<Conversion, (input: string) => string | undefined>,
  fallback: (input: string, conversion: Conversion) => string,
): Conversions {
  return Object.fromEntries(
    conversions.map((name) => [name, (input: string) => converter[name](input) ?? fallback(input, name)]),
  ) as Conversions;
}

export function throwNoMatch(input: string, conversion: Conversion): never {
  const given = typeof input === "string" ? quote(input) : "the prefix with its local ID";
  throw new PrefixError("no_match", `${given} is not ${expected[conversion]}`);
}

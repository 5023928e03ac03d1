import { InvalidValue } from "../invalid-value.js";
import { formatDecimal, parseDecimal } from "./canonical-number.js";

// Strings match first, so that digits inside them are passed over.
const stringOrNumber = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/g;
const mayRound = /\d[\d.]{15}|\de[+-]\d/;

/**
 * Parses canonical JSON without rounding. An integer beyond the safe range becomes a `bigint`, unless it
 * is a double's own exponent form, such as `1e+300`. A fraction that no double gives back throws
 * {@link InvalidValue}.
 */
export function parseCanonicalJson(text: string): unknown {
  if (!mayRound.test(text)) return JSON.parse(text);
  // No stored string holds a NUL, so one can mark the integers that travel through JSON.parse as strings.
  const marked = text.replace(stringOrNumber, (token) => {
    if (token.startsWith('"')) return token;
    const double = Number(token);
    if (String(double) === token && (Math.abs(double) <= Number.MAX_SAFE_INTEGER || token.includes("e")))
      return token;
    const decimal = parseDecimal(token);
    if (decimal.point < decimal.digits.length) {
      throw new InvalidValue("number_too_long", `${formatDecimal(decimal)} has no exact form in JavaScript`);
    }
    return `"\\u0000${decimal.negative ? "-" : ""}${decimal.digits.padEnd(decimal.point, "0")}"`;
  });
  return JSON.parse(marked, (_, value: unknown) =>
    typeof value === "string" && value.startsWith("\0") ? BigInt(value.slice(1)) : value,
  );
}

/** A decimal number, exactly: `0.digits` times ten to the power of `point`. Zero has no digits. */
export interface Decimal {
  readonly negative: boolean;
  /** With no zero at either end. */
  readonly digits: string;
  readonly point: number;
}

/** Reads a number that is known to have JSON's syntax. */
export function parseDecimal(text: string): Decimal {
  const negative = text.startsWith("-");
  const [mantissa = "", exponent = "0"] = text.slice(negative ? 1 : 0).split(/[eE]/);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const all = whole + fraction;
  let start = 0;
  let end = all.length;
  while (start < end && all[start] === "0") start++;
  while (start < end && all[end - 1] === "0") end--;
  if (start === end) return { negative: false, digits: "", point: 0 };
  return { negative, digits: all.slice(start, end), point: whole.length - start + Number(exponent) };
}

/** How many digits the number has without an exponent, not counting the zero of a leading "0.". */
export function digitsWrittenOut({ digits, point }: Decimal): number {
  return point > 0 ? Math.max(point, digits.length) : digits.length - point;
}

/** Writes the number in the notation of ECMAScript's Number::toString, which RFC 8785 uses, with every digit. */
export function formatDecimal({ negative, digits, point }: Decimal): string {
  if (digits === "") return "0";
  const sign = negative ? "-" : "";
  if (point > 21 || point <= -6) {
    const fraction = digits.length > 1 ? `.${digits.slice(1)}` : "";
    return `${sign}${digits[0]}${fraction}e${point > 0 ? "+" : ""}${point - 1}`;
  }
  if (point >= digits.length) return sign + digits.padEnd(point, "0");
  if (point > 0) return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
  return `${sign}0.${"0".repeat(-point)}${digits}`;
}

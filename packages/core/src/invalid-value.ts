/** The kinds of bad value. Each is a `Reason` of the API, in lower case. */
export type Reason =
  | "empty"
  | "syntax"
  | "too_long"
  | "too_deep"
  | "number_too_long"
  | "nul"
  | "lone_surrogate"
  | "hash_collision"
  | "unknown_prefix"
  | "blocked";

/** A value that can have no ID. The message gives the cause, and leaves it to the caller to say which value. */
export class InvalidValue extends Error {
  override readonly name = "InvalidValue";

  constructor(
    readonly reason: Reason,
    message: string,
    /** The value's canonical form, if only a limit stands in its way. */
    readonly canonical?: string,
  ) {
    super(message);
  }
}

/** Names the character at `index` for a message, without ever putting a control character into it. */
export function describeCharacter(text: string, index: number): string {
  const code = text.codePointAt(index);
  if (code === undefined) return "the end of the text";
  if (code === 0x20) return "a space";
  if (code > 0x20 && code < 0x7f) return code === 0x22 ? `'"'` : `"${text[index]}"`;
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Refuses half a surrogate pair. Encoders turn one into U+FFFD, which would give two values one ID. */
export function checkWellFormed(text: string): void {
  if (text.isWellFormed()) return;
  const index = text.search(/\p{Surrogate}/u);
  throw new InvalidValue(
    "lone_surrogate",
    `a lone surrogate, ${describeCharacter(text, index)}, at position ${index} is not a Unicode character`,
  );
}

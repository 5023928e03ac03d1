import { checkWellFormed, InvalidValue, parseCanonicalJson, stringifyJson } from "@idem/core";
import { describe } from "../errors/arguments.js";
import { IdemError } from "../errors/idem-error.js";

/** Between a caller's values and the text that travels. */
export interface Codec<Value, Stored = Value> {
  /** Throws `InvalidValue`. */
  readonly encode: (value: Value) => string;
  readonly decode: (text: string) => Stored;
}

/** A value as text, or why it has none. */
export type Encoded = string | InvalidValue;

export const textCodec: Codec<string> = {
  encode(value) {
    if (typeof value !== "string")
      throw new InvalidValue("syntax", `expected a string, not ${describe(value)}`);
    checkWellFormed(value);
    return value;
  },
  decode: (text) => text,
};

export const uriCodec: Codec<string> = {
  encode: (value: string | URL) => (value instanceof URL ? value.href : textCodec.encode(value)),
  decode: textCodec.decode,
};

export const jsonCodec: Codec<unknown> = {
  encode: stringifyJson,
  decode(text) {
    try {
      return parseCanonicalJson(text);
    } catch (cause) {
      throw new IdemError("out_of_range", `${(cause as Error).message}; read this register with jsonText()`, {
        cause,
      });
    }
  },
};

export function tryEncode<Value>(codec: Codec<Value, unknown>, value: Value): Encoded {
  try {
    return codec.encode(value);
  } catch (error) {
    if (error instanceof InvalidValue) return error;
    throw error;
  }
}

import { InvalidValue } from "./invalid-value.js";
import { utf8Length } from "./runtime.js";

/** How large one value may be. */
export interface ValueLimits {
  readonly maxUriBytes: number;
  readonly maxJsonBytes: number;
  readonly maxJsonDepth: number;
  readonly maxNumberDigits: number;
  readonly maxPrefixBytes: number;
  readonly maxNamespaceBytes: number;
}

export const defaultLimits: ValueLimits = {
  maxUriBytes: 64 * 1024,
  maxJsonBytes: 4 * 1024 * 1024,
  maxJsonDepth: 512,
  maxNumberDigits: 1000,
  maxPrefixBytes: 256,
  maxNamespaceBytes: 2048,
};

/** For values that have an ID already: they stay readable and movable, whatever the settings are now. */
export const storedLimits: ValueLimits = {
  maxUriBytes: Infinity,
  maxJsonBytes: Infinity,
  maxJsonDepth: 2000,
  maxNumberDigits: Infinity,
  maxPrefixBytes: Infinity,
  maxNamespaceBytes: Infinity,
};

/** Refuses a text that is empty or has more than `limit` bytes of UTF-8. */
export function checkSize(text: string, limit: number, flag: string): void {
  if (text === "") throw new InvalidValue("empty", "the value is empty");
  // One UTF-16 unit takes at most three bytes, so most values need no count.
  if (text.length * 3 <= limit) return;
  const bytes = utf8Length(text);
  if (bytes > limit)
    throw new InvalidValue("too_long", `${bytes} bytes are over the limit of ${limit} (${flag})`);
}

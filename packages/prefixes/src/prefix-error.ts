/**
 * - `no_match`: a strict conversion found nothing.
 * - `conflict`: two records claim one prefix or namespace.
 * - `invalid`: a record, pattern, name or declaration cannot be used.
 * - `malformed`: a document cannot be read.
 */
export type PrefixErrorCode = "no_match" | "conflict" | "invalid" | "malformed";

/** The one error that the prefix library throws. */
export class PrefixError extends Error {
  override readonly name = "PrefixError";
  readonly code: PrefixErrorCode;
  /** Where in a document the fault is, from 1. The message then starts with it. */
  readonly line: number | undefined;

  constructor(code: PrefixErrorCode, message: string, line?: number) {
    super(line === undefined ? message : `line ${line}: ${message}`);
    this.code = code;
    this.line = line;
  }
}

/** A document that can be read, and declares nothing. */
export class NoPrefixes extends PrefixError {}

/** A user's text for a message: quoted, escaped, and not too long. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}...` : text);
}

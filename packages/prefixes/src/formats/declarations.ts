import { refuse } from "../arguments.js";
import { PrefixError, quote } from "../prefix-error.js";
import type { NewRecord } from "../record.js";
import { hasScheme } from "../scheme.js";

/** For Turtle and XML, which some programs write with a level or two for each member of a list. */
export const DEEPEST = 100_000;

/** A record as a document gives it. */
export type Declaration = NewRecord & { readonly line?: number };

/** Something in a document that did not become part of the converter. */
export interface Note {
  /**
   * - `rebound`: a prefix is bound again, to another namespace. The first binding is kept.
   * - `default_namespace`: XML's, which has no prefix.
   * - `skipped`: a term, a remote context, a relative namespace, or an entry that cannot be read.
   * - `pattern`: one that cannot be matched. Its record is kept without it.
   */
  readonly kind: "rebound" | "default_namespace" | "skipped" | "pattern";
  readonly message: string;
  readonly prefix?: string;
  readonly namespace?: string;
  readonly line?: number;
}

export type OnNote = (note: Note) => void;

/** Reads one format. */
export type Reader = (text: string, onNote: OnNote) => Declaration[];

export function malformed(message: string, line?: number): PrefixError {
  return new PrefixError("malformed", message, line);
}

/** Reads each entry of a map. A few odd ones are passed over; if most are, it is no such map, and the first tells why. */
export function readEach<Entry, Result>(
  entries: readonly Entry[],
  onNote: OnNote,
  read: (entry: Entry) => Result,
): Result[] {
  const faults: PrefixError[] = [];
  const results = entries.flatMap((entry) => {
    try {
      return [read(entry)];
    } catch (error) {
      if (!(error instanceof PrefixError)) throw error;
      faults.push(error);
      return [];
    }
  });
  if (faults.length > results.length) throw faults[0];
  for (const { message, line } of faults)
    onNote({ kind: "skipped", message: message.replace(/^line \d+: /, ""), line });
  return results;
}

/** A document's text, without a byte order mark. */
export function toText(source: string | Uint8Array | ArrayBuffer): string {
  if (typeof source === "string") return source.replace(/^\uFEFF/, "");
  return isBytes(source) ? new TextDecoder().decode(source) : refuse("a document as text or bytes", source);
}

/** Bytes that are not UTF-8 do no harm in a comment or a label. In a declaration they would make another URI. */
export function checkEncoding(source: unknown, declarations: readonly Declaration[]): void {
  if (!isBytes(source)) return;
  const garbled = declarations.find((declaration) => /\uFFFD|%EF%BF%BD/.test(JSON.stringify(declaration)));
  if (!garbled) return;
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(source);
  } catch {
    const cause = `the declaration of ${quote(garbled.prefix)} has bytes that are not UTF-8`;
    throw malformed(`${cause}; decode the document first, and pass its text`, garbled.line);
  }
}

export function isBytes(source: unknown): source is Uint8Array | ArrayBuffer {
  return ArrayBuffer.isView(source) || source instanceof ArrayBuffer;
}

/** Makes a function from an offset in `text` to its line, from 1. */
export function lineFinder(text: string): (offset: number) => number {
  const ends = [...text.matchAll(/\r\n?|\n/g)].map((match) => match.index);
  return (offset) => {
    let low = 0;
    for (let high = ends.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((ends[middle] as number) < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  };
}

/** For documents, in which it is no fault to bind a prefix again, or to a relative reference. */
export function firstBindings(declarations: Declaration[], onNote: OnNote): Declaration[] {
  const first = new Map<string, Declaration>();
  for (const declaration of declarations) {
    const { prefix, namespace } = declaration;
    const earlier = first.get(prefix)?.namespace;
    const bound = `${quote(prefix)} is bound to ${quote(namespace)}`;
    if (!hasScheme(namespace))
      onNote({ ...declaration, kind: "skipped", message: `${bound}, which is relative` });
    else if (earlier === undefined) first.set(prefix, declaration);
    else if (earlier !== namespace)
      onNote({
        ...declaration,
        kind: "rebound",
        message: `${bound}, after ${quote(earlier)}, which is kept`,
      });
  }
  return [...first.values()];
}

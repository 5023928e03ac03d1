import { isWorkbook, refuseArchive } from "../bytes/archives.js";
import {
  type Bytes,
  openBytes,
  type ReadListener,
  startsAsParquet,
  unpackedBytes,
} from "../bytes/open-bytes.js";
import { badLine, FileError } from "../errors/file-error.js";
import type { RowNote } from "../workbook/read-workbook.js";
import { leadingComments } from "./comments.js";
import { createDecoder, detectEncoding, type Encoding, isWideUtf8 } from "./encoding.js";

/** No line, row or document is held that is longer than this. It is twice the server's default for a message. */
export const LONGEST_RECORD = 2 ** 26;

/** A head of fewer characters is all of its file, or all that a pipe has sent so far. */
export const FULL_HEAD = 2 ** 14;

export interface TextOptions extends ReadListener {
  readonly encoding?: string;
  /** Of a workbook: by name, or by number from 1. */
  readonly sheet?: string;
  /** Set if the text is read as a table. */
  readonly column?: readonly string[];
  readonly format?: string;
}

/** Decoded text, as every reader gets it. */
export interface Text extends Pick<Bytes, "name" | "packing"> {
  /** In lower case, with no dot, and less `.gz` or the like. */
  readonly extension: string;
  /** The start of the text, and more than the comments there, to tell the format by. `chunks` gives it again. */
  readonly head: string;
  /** No chunk ends between a CR and its LF. */
  readonly chunks: AsyncIterable<string>;
  readonly encoding: Encoding;
  /** If the text is stored as UTF-8: another way to read it, in place of `chunks`. These may end anywhere, and be bad. */
  readonly unchecked?: AsyncIterable<Buffer>;
  /** Of a workbook, by line. Each is there before its line is given, and its reader may delete it. */
  readonly rowNotes?: Map<number, RowNote>;
}

export async function openText(source: string, options: TextOptions): Promise<Text> {
  let bytes = await openBytes(source, options);
  const rowNotes = isWorkbook(bytes) ? new Map<number, RowNote>() : undefined;
  if (rowNotes) bytes = await sheetAsTsv(bytes, options, rowNotes);
  const { name, packing } = bytes;
  refuseArchive(bytes);
  if (startsAsParquet(bytes.head))
    throw new FileError(
      "input",
      `${name} is Parquet, which is read only as a table, from a file that is not packed`,
    );
  const encoding = detectEncoding(bytes.head, packing === "xlsx" ? "utf-8" : options.encoding);

  async function* chunks(): AsyncGenerator<string, void> {
    const decode = createDecoder(encoding);
    const isCodePage = !encoding.name.startsWith("utf-");
    let line = 1;
    let held = "";
    const take = (chunk?: Buffer): string => {
      const { text, bad } = decode(chunk);
      const all = held + text;
      held = chunk && all.endsWith("\r") ? "\r" : "";
      const ready = held ? all.slice(0, -1) : all;
      line += countLines(ready);
      if (!bad) return ready;
      throw badBytes({ name, encoding }, line, ready);
    };
    for await (const chunk of bytes.chunks) {
      if (isCodePage && isWideUtf8(chunk)) {
        const cause = `the text is UTF-8, which ${encoding.name} would garble; give --encoding utf-8`;
        throw badLine(name, line, cause);
      }
      yield take(chunk);
    }
    yield take();
  }
  const head = createDecoder(encoding)(bytes.head).text;
  const all = chunks();
  const start = await pastComments(head, all, Boolean(options.column));
  const unchecked =
    encoding.name === "utf-8" && !encoding.bom && start.chunks === all ? bytes.chunks : undefined;
  return { name, extension: extensionOf(name), encoding, packing, rowNotes, unchecked, ...start };
}

async function sheetAsTsv(
  bytes: Bytes,
  options: TextOptions,
  rowNotes: Map<number, RowNote>,
): Promise<Bytes> {
  const { readWorkbook } = await import("../workbook/read-workbook.js");
  let line = 1;
  const onLine = (text: string, note: RowNote): void => {
    const [fault] = note.faults?.values() ?? [];
    // Only the reader of tables looks at the notes.
    if (fault && options.format && !options.column) throw badLine(bytes.name, note.number, fault);
    if (fault || note.repeats || note.number !== line) rowNotes.set(line, note);
    line += countLines(text);
  };
  return unpackedBytes(bytes.name, "xlsx", readWorkbook(bytes, { ...options, onLine }));
}

/** Makes the head longer, if it is full and holds little but comments, or not even two rows of a table. */
async function pastComments(
  first: string,
  source: AsyncGenerator<string, void>,
  isTable: boolean,
): Promise<Pick<Text, "head" | "chunks">> {
  const isShort = (head: string): boolean => {
    const body = head.slice(leadingComments(head).join("").length);
    return body.length < FULL_HEAD || (isTable && body.length < LONGEST_RECORD / 4 && countLines(body) < 2);
  };
  if (first.length < FULL_HEAD || !isShort(first)) return { head: first, chunks: source };
  const read: string[] = [];
  let head = "";
  for (let hasMore = true; hasMore && isShort(head) && head.length < LONGEST_RECORD; ) {
    // The head doubles between two looks at it, so that the time stays linear.
    for (const enough = head.length * 2; hasMore && head.length <= enough; ) {
      const { done, value } = await source.next();
      hasMore = !done;
      head += value ?? "";
      read.push(value ?? "");
    }
  }
  async function* chunks(): AsyncGenerator<string, void> {
    yield* read;
    yield* source;
  }
  return { head, chunks: chunks() };
}

/** `good` is the text up to them. */
export function badBytes(
  { name, encoding }: Pick<Text, "name" | "encoding">,
  line: number,
  good: string,
): FileError {
  const before = JSON.stringify(/[^\r\n]*$/.exec(good.slice(-40))?.[0]);
  const remedy = "name the encoding, as in --encoding windows-1252";
  return badLine(name, line, `the bytes after ${before} are not ${encoding.name}; ${remedy}`);
}

export function extensionOf(name: string): string {
  return /\.(\w+?)(\.(gz|bz2|xz|zst))?$/.exec(name.toLowerCase())?.[1] ?? "";
}

/** The number of line ends, each an LF, a CRLF or a CR. */
export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  for (let at = text.indexOf("\r"); at >= 0; at = text.indexOf("\r", at + 1))
    if (text[at + 1] !== "\n") count++;
  return count;
}

export function checkLength(record: string | Uint8Array, { name }: Text, line: number): void {
  if (record.length <= LONGEST_RECORD) return;
  const cause = `a record is over ${LONGEST_RECORD} characters; is a quote or a bracket left open?`;
  throw badLine(name, line, cause);
}

export async function readAll(input: Text): Promise<string> {
  let text = "";
  for await (const chunk of input.chunks) {
    text += chunk;
    checkLength(text, input, 1);
  }
  return text;
}

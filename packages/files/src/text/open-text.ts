import { type Bytes, openBytes, type ReadListener, startsAsParquet } from "../bytes/open-bytes.js";
import { badLine, FileError } from "../errors/file-error.js";
import { createDecoder, detectEncoding, type Encoding, isWideUtf8 } from "./encoding.js";

/** No line, row or document is held that is longer than this. It is twice the server's default for a message. */
const LONGEST_RECORD = 2 ** 26;

export interface TextOptions extends ReadListener {
  readonly encoding?: string;
}

/** Decoded text, as every reader gets it. */
export interface Text extends Pick<Bytes, "name" | "gzip"> {
  /** In lower case, with no dot and no `.gz`. */
  readonly extension: string;
  /** The start of the text, to tell the format by. `chunks` gives it again. */
  readonly head: string;
  /** No chunk ends between a CR and its LF. */
  readonly chunks: AsyncIterable<string>;
  readonly encoding: Encoding;
}

const packed: Record<string, string> = {
  "504b0304": "a ZIP archive or a spreadsheet",
  d0cf11e0: "a spreadsheet",
  "28b52ffd": "Zstandard",
  fd377a58: "XZ",
};

export async function openText(source: string, options: TextOptions): Promise<Text> {
  const bytes = await openBytes(source, options);
  const { name, gzip } = bytes;
  const container = packed[bytes.head.toString("hex", 0, 4)];
  if (container) throw new FileError("input", `${name} is ${container}; save or unpack it as text first`);
  if (startsAsParquet(bytes.head))
    throw new FileError(
      "input",
      `${name} is Parquet, which is read only as a table, from a file that is not packed`,
    );
  const encoding = detectEncoding(bytes.head, options.encoding);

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
      const before = JSON.stringify(/[^\r\n]*$/.exec(ready.slice(-40))?.[0]);
      const remedy = "name the encoding, as in --encoding windows-1252";
      throw badLine(name, line, `the bytes after ${before} are not ${encoding.name}; ${remedy}`);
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
  return {
    name,
    extension: extensionOf(name),
    head: createDecoder(encoding)(bytes.head).text,
    chunks: chunks(),
    encoding,
    gzip,
  };
}

export function extensionOf(name: string): string {
  return /\.(\w+?)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? "";
}

/** The number of line ends, each an LF, a CRLF or a CR. */
export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  for (let at = text.indexOf("\r"); at >= 0; at = text.indexOf("\r", at + 1))
    if (text[at + 1] !== "\n") count++;
  return count;
}

export function checkLength(record: string, { name }: Text, line: number): void {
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

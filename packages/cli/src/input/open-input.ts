import { badInput, Exit } from "../exit.js";
import { isUrl, openBytes } from "./bytes.js";
import { createDecoder, detectEncoding, type Encoding, isWideUtf8 } from "./encoding.js";

/** No line, row or document is held that is longer than this. It is twice the server's default for a message. */
const LONGEST_RECORD = 2 ** 26;

/** Decoded text, as every command gets it. */
export interface Input {
  /** For messages. */
  readonly name: string;
  /** In lower case, with no dot and no `.gz`. */
  readonly extension: string;
  /** The start of the text, to tell the format by. `chunks` gives it again. */
  readonly head: string;
  /** No chunk ends between a CR and its LF. */
  readonly chunks: AsyncIterable<string>;
  readonly encoding: Encoding;
  readonly gzip: boolean;
}

const packed: Record<string, string> = {
  "504b0304": "a ZIP archive or a spreadsheet",
  d0cf11e0: "a spreadsheet",
  "28b52ffd": "Zstandard",
  fd377a58: "XZ",
  "50415231": "Parquet",
};

export async function openInput(
  source: string,
  given: string | undefined,
  onRead?: (bytes: number) => void,
): Promise<Input> {
  const name =
    source === "-" ? "standard input" : isUrl(source) ? source.replace(/(?<=\/\/)[^/]*@|\?.*/g, "") : source;
  const bytes = await openBytes(source, name, onRead);
  const container = packed[bytes.head.toString("hex", 0, 4)];
  if (container) throw new Exit("badInput", `${name} is ${container}; save or unpack it as text first`);
  const encoding = detectEncoding(bytes.head, given);

  async function* chunks(): AsyncGenerator<string, void> {
    const decode = createDecoder(encoding);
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
      throw badInput(
        name,
        line,
        `the bytes after ${before} are not ${encoding.name}; name the encoding, as in --encoding windows-1252`,
      );
    };
    for await (const chunk of bytes.chunks) {
      if (!encoding.name.startsWith("utf-") && isWideUtf8(chunk))
        throw badInput(
          name,
          line,
          `the text is UTF-8, which ${encoding.name} would garble; give --encoding utf-8`,
        );
      yield take(chunk);
    }
    yield take();
  }
  return {
    name,
    extension: /\.(\w+?)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? "",
    head: createDecoder(encoding)(bytes.head).text,
    chunks: chunks(),
    encoding,
    gzip: bytes.gzip,
  };
}

/** The number of line ends, each an LF, a CRLF or a CR. */
export function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  for (let at = text.indexOf("\r"); at >= 0; at = text.indexOf("\r", at + 1))
    if (text[at + 1] !== "\n") count++;
  return count;
}

export function checkLength(record: string, { name }: Input, line: number): void {
  if (record.length > LONGEST_RECORD)
    throw badInput(
      name,
      line,
      `a record is over ${LONGEST_RECORD} characters; is a quote or a bracket left open?`,
    );
}

export async function readAll(input: Input): Promise<string> {
  let text = "";
  for await (const chunk of input.chunks) {
    text += chunk;
    checkLength(text, input, 1);
  }
  return text;
}

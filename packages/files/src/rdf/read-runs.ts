import { isUtf8 } from "node:buffer";
import { createDecoder } from "../text/encoding.js";
import { badBytes, checkLength, countLines, type Text } from "../text/open-text.js";
import { StatementList } from "./statement-list.js";
import type { Statements } from "./statements.js";

const CR = 0x0d;
/** What is held is read again with each chunk up to this size, and past it only once it has doubled. */
const SHORT = 2 ** 14;

/** A reader of statements from UTF-8. */
export interface RunReader {
  /** Where the bytes start that it has not taken. */
  readonly line: number;
  /** Gives how many bytes of the list's source it has taken. The rest comes again, with more. The last ends in a space. */
  read(list: StatementList, isLast: boolean): Promise<number>;
}

/** Text that is UTF-8 already never becomes a string here. No run ends within a character, or between a CR and its LF. */
export async function* readRuns(input: Text, reader: RunReader): AsyncGenerator<Statements, void> {
  let held: Buffer = Buffer.alloc(0);
  let waiting: Buffer[] = [];
  let size = 0;
  const read = async (isLast: boolean): Promise<Statements> => {
    const bytes = Buffer.concat([held, ...waiting]);
    const list = new StatementList(bytes.subarray(0, endOfWhole(bytes)));
    if (!isUtf8(list.source)) {
      const { text } = createDecoder(input.encoding)(list.source);
      throw badBytes(input, reader.line + countLines(text), text);
    }
    held = bytes.subarray(await reader.read(list, isLast));
    checkLength(held, input, reader.line);
    [waiting, size] = [[], 0];
    return list.finish();
  };
  for await (const chunk of input.unchecked ?? input.chunks) {
    const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
    waiting.push(bytes);
    size += bytes.length;
    if (held.length <= SHORT || size >= held.length) yield await read(false);
  }
  waiting.push(Buffer.from(" "));
  yield await read(true);
}

/** Before a last CR, or a last character of several bytes, which may not be whole. */
function endOfWhole(bytes: Buffer): number {
  if (bytes.at(-1) === CR) return bytes.length - 1;
  for (let at = bytes.length - 1; at > bytes.length - 5 && (bytes[at] ?? 0) >= 0x80; at--)
    if ((bytes[at] as number) >= 0xc0) return at;
  return bytes.length;
}

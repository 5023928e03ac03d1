import { unescape as percentDecoded } from "node:querystring";
import { promisify, TextDecoder } from "node:util";
import { crc32 } from "node:zlib";
import { SaxesParser } from "saxes";
import yauzl, { type Entry, type ZipFile } from "yauzl";

/** A workbook is read from its end, so all of it is held. */
const MOST_BYTES = 2 ** 30;
/** The parser holds a tag or a text until its end. */
const LONGEST_NODE = 2 ** 26;
/** A part in UTF-16 starts with a byte-order mark. */
const byFirstByte: Record<number, string> = { 255: "utf-16le", 254: "utf-16be" };

/** Names have no prefix. `text` is what stood since the last tag. */
export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string | undefined>): void;
  close?(name: string, text: string): void;
}

/** The XML files in a ZIP archive. */
export class XmlParts {
  readonly #entries = new Map<string, Entry>();

  private constructor(private readonly zip: ZipFile) {}

  static async open(chunks: AsyncIterable<Buffer>): Promise<XmlParts> {
    const all: Buffer[] = [];
    let size = 0;
    for await (const chunk of chunks) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new Error(`it is over ${MOST_BYTES} bytes`);
      all.push(chunk);
    }
    const parts = new XmlParts(await promisify<Buffer, ZipFile>(yauzl.fromBuffer)(Buffer.concat(all)));
    parts.zip.on("entry", (entry: Entry) => parts.#entries.set(keyOf(entry.fileName), entry));
    await new Promise((resolve, reject) => parts.zip.once("end", resolve).once("error", reject));
    return parts;
  }

  /** A part that is not there is taken for an empty one. */
  async read(path: string | undefined, visitor: XmlVisitor): Promise<void> {
    if (path && this.#entries.has(keyOf(path))) for await (const _ of this.readInSteps(path, visitor));
  }

  /** Pauses after each chunk. */
  async *readInSteps(path: string, visitor: XmlVisitor): AsyncGenerator<void, void> {
    const entry = this.#entries.get(keyOf(path));
    if (!entry) throw new Error(`it lacks ${path}`);
    const parser = new SaxesParser();
    const local = (name: string): string => name.slice(name.indexOf(":") + 1);
    let text = "";
    let lastTag = 0;
    const add = (more: string): void => {
      text += more;
    };
    parser.on("text", add);
    parser.on("cdata", add);
    parser.on("opentag", ({ name, attributes }) => {
      text = "";
      lastTag = parser.position;
      visitor.open?.(local(name), attributes);
    });
    parser.on("closetag", ({ name }) => visitor.close?.(local(name), text));
    const stream = await promisify(this.zip.openReadStream.bind(this.zip) as OpenStream)(entry);
    let decoder: TextDecoder | undefined;
    let checksum = 0;
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      checksum = crc32(chunk, checksum);
      decoder ??= new TextDecoder(byFirstByte[chunk[0] ?? 0] ?? "utf-8", { fatal: true });
      parser.write(decoder.decode(chunk, { stream: true }));
      if (parser.position - lastTag > LONGEST_NODE)
        throw new Error(`a cell is over ${LONGEST_NODE} characters`);
      yield;
    }
    if (checksum !== entry.crc32) throw new Error(`${path} is damaged`);
    parser.close();
  }
}

/** The name of a part is the same in any case, and with or without the escapes of a URI. */
function keyOf(path: string): string {
  return percentDecoded(path).toLowerCase();
}

type OpenStream = (entry: Entry, done: (error: Error | null, stream: NodeJS.ReadableStream) => void) => void;

import { isAscii, isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import { FileError } from "../errors/file-error.js";

export interface Encoding {
  readonly name: string;
  readonly bom: boolean;
}

/** Takes each chunk in turn, and then nothing. Where bytes are not valid, it gives `bad` and the text before them. */
export type Decoder = (chunk?: Buffer) => { text: string; bad?: true };

const marks = Object.entries({
  "utf-32le": "fffe0000",
  "utf-32be": "0000feff",
  "utf-8": "efbbbf",
  "utf-16le": "fffe",
  "utf-16be": "feff",
});

/** Loaded only for the encodings that need it. Node's own decoder takes Windows-1252 for Latin-1. */
const iconv = (): typeof import("iconv-lite") => createRequire(import.meta.url)("iconv-lite");

/** What the bytes mark, else what the user said, else what they plainly are. A code page is never guessed. */
export function detectEncoding(head: Buffer, given: string | undefined): Encoding {
  const marked = marks.find(([, mark]) => head.toString("hex", 0, 4).startsWith(mark))?.[0];
  if (marked) return { name: marked, bom: true };
  const wide = guessUtf16(head.subarray(0, 512));
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(head.toString("latin1", 0, 200))?.[1];
  // A declaration that can be read a byte at a time is not in UTF-16, whatever it says.
  const stated = given ?? wide ?? declared?.replace(/^utf-16$/i, "utf-8") ?? "utf-8";
  const name = stated.toLowerCase().replace(/^utf(?=\d)/, "utf-");
  if (name === "utf-16") return { name: wide ?? "utf-16le", bom: false };
  if (name !== "utf-8" && !iconv().encodingExists(name))
    throw new FileError(
      "input",
      `the encoding "${name}" is unknown; --encoding takes names such as windows-1252`,
    );
  return { name, bom: false };
}

/** In UTF-16, every other byte of ASCII is zero. */
function guessUtf16(sample: Buffer): string | undefined {
  const even = sample.filter((byte, i) => byte === 0 && i % 2 === 0).length;
  const odd = sample.filter((byte, i) => byte === 0 && i % 2 === 1).length;
  if (Math.abs(even - odd) * 4 <= sample.length) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Whether a chunk, less any character cut at its ends, is UTF-8 beyond ASCII, as text in a code page next to never is. */
export function isWideUtf8(chunk: Buffer): boolean {
  const isPlain = (byte: number): boolean => byte < 0x80;
  const whole = chunk.subarray(chunk.findIndex(isPlain), chunk.findLastIndex(isPlain) + 1);
  return !isAscii(whole) && isUtf8(whole);
}

export function createDecoder({ name }: Encoding): Decoder {
  const upToFault = (text: string): ReturnType<Decoder> => ({
    text: text.split("\uFFFD", 1)[0] ?? "",
    bad: true,
  });
  if (/^utf-(8|16le|16be)$/.test(name)) {
    const decoder = new TextDecoder(name, { fatal: true });
    let isBetweenCharacters = false;
    return (chunk) => {
      // The decoder is many times slower, and gives strings of twice the size.
      if (chunk && isBetweenCharacters && isAscii(chunk)) return { text: chunk.toString("latin1") };
      isBetweenCharacters = name === "utf-8" && (chunk?.at(-1) ?? 0x80) < 0x80;
      try {
        return { text: decoder.decode(chunk, { stream: chunk !== undefined }) };
      } catch {
        // The chunk may start with the rest of a valid character, whose U+FFFD must not be taken for the fault.
        return upToFault(new TextDecoder(name).decode(chunk).replace(/^\uFFFD{1,3}(?=.*\uFFFD)/s, ""));
      }
    };
  }
  const decoder = iconv().getDecoder(name);
  return (chunk) => {
    const text = (chunk ? decoder.write(chunk) : decoder.end()) ?? "";
    return text.includes("\uFFFD") ? upToFault(text) : { text };
  };
}

/** Throws if the encoding cannot express the text. */
export function encode(text: string, { name }: Encoding): Buffer {
  if (name === "utf-8") return Buffer.from(text);
  const bytes = iconv().encode(text, name, { addBOM: false });
  if (iconv().decode(bytes, name, { stripBOM: false }) === text) return bytes;
  throw new FileError("input", `a result cannot be written in ${name}; leave out --in-place to get UTF-8`);
}

import { isAscii, isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import { Exit } from "../exit.js";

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
  const zeros = [0, 0];
  for (const [i, byte] of head.subarray(0, 512).entries()) if (byte === 0) (zeros[i % 2] as number)++;
  const [even = 0, odd = 0] = zeros;
  const wide =
    Math.abs(even - odd) * 4 > Math.min(head.length, 512) && (odd > even ? "utf-16le" : "utf-16be");
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(head.toString("latin1", 0, 200))?.[1];
  const name = (given ?? (wide || declared?.replace(/^utf-16$/i, "utf-8")) ?? "utf-8")
    .toLowerCase()
    .replace(/^utf(?=\d)/, "utf-");
  if (name === "utf-16") return { name: wide || "utf-16le", bom: false };
  if (name !== "utf-8" && !iconv().encodingExists(name))
    throw new Exit(
      "badInput",
      `the encoding "${name}" is unknown; --encoding takes names such as windows-1252`,
    );
  return { name, bom: false };
}

/** Whether a chunk, less any character cut at its ends, is UTF-8 beyond ASCII, as text in a code page next to never is. */
export function isWideUtf8(chunk: Buffer): boolean {
  const end = chunk.findLastIndex((byte) => byte < 0x80) + 1;
  const whole = chunk.subarray(
    chunk.findIndex((byte) => byte < 0x80),
    end,
  );
  return !isAscii(whole) && isUtf8(whole);
}

export function createDecoder({ name }: Encoding): Decoder {
  const upToFault = (text: string): ReturnType<Decoder> => ({
    text: text.split("\uFFFD", 1)[0] ?? "",
    bad: true,
  });
  if (/^utf-(8|16le|16be)$/.test(name)) {
    const decoder = new TextDecoder(name, { fatal: true });
    return (chunk) => {
      try {
        return { text: decoder.decode(chunk, { stream: chunk !== undefined }) };
      } catch {
        // The chunk may start in the middle of a character that is no fault.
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
  throw new Exit("badInput", `a result cannot be written in ${name}; leave out --in-place to get UTF-8`);
}

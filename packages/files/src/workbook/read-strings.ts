import type { XmlParts, XmlVisitor } from "./xml-parts.js";

/** The strings that cells refer to are held; and a row, which may refer to each many times. */
const MOST_CHARACTERS = 2 ** 28;
export const LONGEST_ROW = 2 ** 26;

/** The strings that the cells of a workbook share. */
export async function readStrings(parts: XmlParts, path: string | undefined): Promise<string[]> {
  const strings: string[] = [];
  let size = 0;
  const add = (text: string): void => {
    // An empty string takes room too.
    size += text.length + 16;
    if (size > MOST_CHARACTERS) throw new Error(`its strings are over ${MOST_CHARACTERS} characters`);
    strings.push(text);
  };
  await parts.read(path, stringVisitor("si", add));
  return strings;
}

/** Gathers the text of each `element`: its runs, less their phonetic guides. */
export function stringVisitor(element: string, onText: (text: string) => void): Required<XmlVisitor> {
  let all = "";
  let isGuide = false;
  return {
    open(tag) {
      if (tag === "rPh") isGuide = true;
      else if (tag === element) all = "";
    },
    close(tag, text) {
      if (tag === "rPh") isGuide = false;
      else if (tag === "t" && !isGuide) all += unescaped(text);
      else if (tag === element) onText(all);
      if (all.length > LONGEST_ROW) throw new Error(`a cell is over ${LONGEST_ROW} characters`);
    },
  };
}

/** A character that XML cannot hold is written as in `_x000D_`. */
export function unescaped(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
}

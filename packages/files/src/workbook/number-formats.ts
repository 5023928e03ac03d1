// A workbook holds a date, a duration or a code such as 0008150 as a plain number. Only its cell's style tells them apart.

import type { XmlParts } from "./xml-parts.js";

/** What a cell holds, and why that must get no ID, if so. */
export interface CellText {
  readonly text: string;
  readonly fault?: string;
}

/** Takes a number as the sheet spells it. */
export type NumberFormat = (stored: string) => CellText;

const DAY_MS = 86_400_000;
/** Text in quotes, an escaped character, padding, or what brackets hold, such as a colour. */
const decoration = /"[^"]*"|[\\_*].|\[[^\]]*\]/g;
/** No spreadsheet takes a longer format. */
const LONGEST_CODE = 1024;

/** By the number of a style, its format; or nothing, if that only changes the look of a quantity. */
export async function readNumberFormats(
  parts: XmlParts,
  path: string | undefined,
  is1904: boolean,
): Promise<(NumberFormat | undefined)[]> {
  const own = new Map<string, NumberFormat | undefined>();
  const formats: (NumberFormat | undefined)[] = [];
  let isOfCells = false;
  await parts.read(path, {
    open(tag, { numFmtId = "", formatCode = "" }) {
      if (tag === "numFmt") own.set(numFmtId, formatOf(formatCode.slice(0, LONGEST_CODE), is1904));
      else if (tag === "cellXfs") isOfCells = true;
      else if (tag === "xf" && isOfCells)
        formats.push(own.has(numFmtId) ? own.get(numFmtId) : formatOf(builtInCode(numFmtId), is1904));
    },
    close(tag) {
      if (tag === "cellXfs") isOfCells = false;
    },
  });
  return formats;
}

/** A code of the same kind as a format of ECMA-376, 18.8.30. Those from 27 to 36 and from 50 on are Asian. */
function builtInCode(id: string): string {
  if (/^(46|79)$/.test(id)) return "[h]:mm:ss";
  if (/^(1[89]|2[01]|3[23]|4[57]|7[568]|80)$/.test(id)) return "h:mm:ss";
  return /^(1[4-7]|2[27-9]|3[014-6]|5[0-8]|7[1-47]|81)$/.test(id) ? "yyyy-mm-dd" : "General";
}

function formatOf(code: string, is1904: boolean): NumberFormat | undefined {
  const decorations: string[] = code.match(decoration) ?? [];
  const elapsed = decorations.find((part) => /^\[[hms]+\]$/i.test(part));
  if (elapsed) return (stored) => durationText(stored, /hh/i.test(elapsed) ? 2 : 1);
  // `Standard` is `General` in German, and its letters are not those of a date.
  const bare = code.replace(decoration, "").replace(/standard/gi, "");
  if (/[dmyhs]/i.test(bare)) return (stored) => dateText(stored, is1904, /[dy]/i.test(bare));
  // The zeros of a fraction, as in `# 00/00`, pad nothing.
  const isPadded = /^[^.;]*0[^.;]*0/.test(bare) && !/[,%?e/]/i.test(bare);
  if (!isPadded) return undefined;
  if (!decorations.some((part) => /^\[[<>=]/.test(part))) return paddedFormat(code);
  return (text) => ({ text, fault: "has a number format with conditions; store it as text" });
}

/** In ISO 8601, with no zone. */
function dateText(stored: string, is1904: boolean, showsDay: boolean): CellText {
  const days = Number(stored);
  // The count from 1900 takes that year for a leap year, so its day 60 never was.
  const start = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 60 ? 31 : 30);
  const time = start + Math.round(days * DAY_MS);
  if (days < 0 || time >= Date.UTC(10_000, 0) || (!is1904 && Math.floor(days) === 60))
    return { text: stored, fault: "has the format of a date, and a number that is none; store it as text" };
  const text = new Date(time).toJSON().replace(/(\.000)?Z$/, "");
  return { text: days < 1 && !(is1904 && showsDay) ? text.slice(11) : text.replace("T00:00:00", "") };
}

/** Such as 30:15:00. */
function durationText(stored: string, hourDigits: number): CellText {
  const time = Math.round(Math.abs(Number(stored)) * DAY_MS);
  if (!Number.isSafeInteger(time)) return { text: stored, fault: "is too long a duration" };
  const hours = String(Math.floor(time / 3_600_000)).padStart(hourDigits, "0");
  const rest = new Date(time % DAY_MS).toJSON().slice(13, -1).replace(".000", "");
  return { text: `${Number(stored) < 0 ? "-" : ""}${hours}${rest}` };
}

/** For codes such as `00000`, `000.0` and `"GO:"0000000`. A number that the format would round stays as it is stored. */
function paddedFormat(code: string): NumberFormat {
  const all: string[] = code.match(new RegExp(`${decoration.source}|.`, "g")) ?? [];
  const tokens = all.includes(";") ? all.slice(0, all.indexOf(";")) : all;
  const isDigit = (token: string): boolean => token === "0" || token === "#";
  const point = tokens.includes(".") ? tokens.indexOf(".") : tokens.length;
  const decimals = Math.min(100, tokens.slice(point).filter(isDigit).length);
  const first = tokens.findIndex(isDigit);
  const literal = (token: string): string => (/^[[_*]./.test(token) ? "" : token.replace(/^["\\]|"$/g, ""));
  return (stored) => {
    const number = Number(stored);
    const fixed = Math.abs(number).toFixed(decimals);
    // Later sections of a format are for negative numbers.
    const isOtherSection = number < 0 && all.includes(";");
    if (isOtherSection || Number(fixed) !== Math.abs(number) || Math.abs(number) > Number.MAX_SAFE_INTEGER)
      return { text: stored };
    // The places are filled from the right, and the first takes all the digits that are left.
    const digits = [...fixed.replace(".", "").replace(/^0+/, "")];
    let text = "";
    for (let i = tokens.length - 1; i >= 0; i--) {
      const token = tokens[i] as string;
      if (!isDigit(token)) text = literal(token) + text;
      else
        text =
          (digits.splice(i === first ? 0 : -1).join("") || (token === "0" || i > point ? "0" : "")) + text;
    }
    return { text: number < 0 ? `-${text}` : text };
  };
}

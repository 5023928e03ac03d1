// A workbook holds a date as a number of days. Only the style of its cell tells that it is one.

import type { XmlParts } from "./xml-parts.js";

const builtInDateFormats = /^(1[4-9]|2[0-2]|4[57])$/;

/** By the number of a style, whether it shows a date or a time. */
export async function readDateStyles(parts: XmlParts, path: string | undefined): Promise<boolean[]> {
  const own = new Map<string, boolean>();
  const styles: boolean[] = [];
  let isOfCells = false;
  await parts.read(path, {
    open(tag, { numFmtId = "", formatCode = "" }) {
      // A format may hold text, escapes and colours. One with `[h]` is a duration.
      if (tag === "numFmt")
        own.set(
          numFmtId,
          !/\[[hms]+\]/i.test(formatCode) &&
            /[dmyhs]/i.test(formatCode.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, "")),
        );
      else if (tag === "xf" && isOfCells) styles.push(own.get(numFmtId) ?? builtInDateFormats.test(numFmtId));
      else if (tag === "cellXfs") isOfCells = true;
    },
    close(tag) {
      if (tag === "cellXfs") isOfCells = false;
    },
  });
  return styles;
}

/** In ISO 8601, with no zone. */
export function dateText(value: string, is1904: boolean): string {
  const days = Number(value);
  // The count from 1900 takes that year for a leap year.
  const start = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 60 ? 31 : 30);
  const text = new Date(start + Math.round(days * 86_400_000)).toJSON()?.replace(/(\.000)?Z$/, "");
  if (!text || days < 0) return value;
  return days < 1 ? text.slice(11) : text.replace("T00:00:00", "");
}

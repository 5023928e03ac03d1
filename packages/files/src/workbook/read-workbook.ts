import { posix } from "node:path";
import { toCell } from "@idem/prefixes/cells";
import type { Bytes } from "../bytes/open-bytes.js";
import { FileError } from "../errors/file-error.js";
import { dateText, readDateStyles } from "./dates.js";
import { XmlParts, type XmlVisitor } from "./xml-parts.js";

/** The strings that cells refer to are held; and a row, which may refer to each many times. */
const MOST_CHARACTERS = 2 ** 28;
const LONGEST_ROW = 2 ** 26;
/** The limits of the format. */
const [MOST_ROWS, MOST_COLUMNS] = [2 ** 20, 2 ** 14];

/** A sheet of an .xlsx workbook (ECMA-376) as TSV, a line for each row. A formula gives its last result. */
export async function* readWorkbook(
  { name, chunks }: Bytes,
  sheet: string | undefined,
): AsyncGenerator<Buffer, void> {
  const parts = await XmlParts.open(chunks);
  const paths = new Map<string | undefined, string>();
  await parts.read("xl/_rels/workbook.xml.rels", {
    open(_, { Id, Type = "", Target = "" }) {
      const path = posix.resolve("/xl", Target).slice(1);
      paths.set(Id, path).set(posix.basename(Type), path);
    },
  });
  const sheets: Sheet[] = [];
  let is1904 = false;
  await parts.read("xl/workbook.xml", {
    open(tag, attributes) {
      if (tag === "workbookPr") is1904 = /^(1|true)$/.test(attributes.date1904 ?? "");
      if (tag !== "sheet") return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      sheets.push({
        name: attributes.name ?? "",
        path: paths.get(id) ?? "",
        isHidden: /hidden/i.test(attributes.state ?? ""),
      });
    },
  });
  const { path } = chooseSheet(name, sheets, sheet);
  const strings = await readStrings(parts, paths.get("sharedStrings"));
  const isDate = await readDateStyles(parts, paths.get("styles"));
  const textOf = ({ t: type = "n", s: style = "0" }: Attributes, value: string): string => {
    if (value === "") return "";
    if (type === "b") return value === "1" ? "TRUE" : "FALSE";
    if (type === "n") return isDate[Number(style)] ? dateText(value, is1904) : value;
    const text = type === "s" ? strings[Number(value)] : value;
    if (text === undefined) throw new Error("a cell refers to a string that is not there");
    return text;
  };
  const rows: string[][] = [];
  let width = 0;
  for await (const _ of parts.readInSteps(
    path,
    rowVisitor(rows, textOf, (count) => {
      width = count;
    }),
  )) {
    let text = "";
    for (const cells of rows.splice(0)) {
      width = Math.max(width, cells.length);
      text += `${Array.from({ length: width }, (_, i) => toCell(cells[i] ?? "", "\t")).join("\t")}\n`;
      if (text.length < 2 ** 16) continue;
      yield Buffer.from(text);
      text = "";
    }
    yield Buffer.from(text);
  }
}

type Attributes = Record<string, string | undefined>;

interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

function chooseSheet(file: string, sheets: Sheet[], wanted: string | undefined): Sheet {
  if (sheets.length === 0) throw new Error("it has no sheet");
  const shown = sheets.filter(({ isHidden }) => !isHidden);
  if (wanted === undefined && shown.length === 1) return shown[0] as Sheet;
  const sheet =
    sheets.find(({ name }) => name.toLowerCase() === wanted?.toLowerCase()) ?? sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  const cause =
    wanted === undefined ? "name a --sheet of this workbook" : `the workbook lacks the sheet ${wanted}`;
  throw new FileError(
    "input",
    `${file}: ${cause}; its sheets are ${JSON.stringify(sheets.map(({ name }) => name))}`,
  );
}

/** Gathers the text of each `element`: its runs, less their phonetic guides. */
function textVisitor(element: string, onText: (text: string) => void): Required<XmlVisitor> {
  let all = "";
  let isGuide = false;
  return {
    open(tag) {
      if (tag === "rPh") isGuide = true;
    },
    close(tag, text) {
      if (tag === "rPh") isGuide = false;
      if ((tag === "t" || tag === "v") && !isGuide) all += text;
      if (all.length > LONGEST_ROW) throw new Error(`a cell is over ${LONGEST_ROW} characters`);
      if (tag !== element) return;
      onText(all.replace(/_x([\dA-F]{4})_/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))));
      all = "";
    },
  };
}

async function readStrings(parts: XmlParts, path: string | undefined): Promise<string[]> {
  const strings: string[] = [];
  let size = 0;
  const add = (text: string): void => {
    // An empty string takes room too.
    size += text.length + 16;
    if (size > MOST_CHARACTERS) throw new Error(`its strings are over ${MOST_CHARACTERS} characters`);
    strings.push(text);
  };
  await parts.read(path, textVisitor("si", add));
  return strings;
}

/** Adds each row to `rows`. A sheet leaves out the rows and cells that are empty. */
function rowVisitor(
  rows: string[][],
  textOf: (cell: Attributes, value: string) => string,
  onWidth: (width: number) => void,
): XmlVisitor {
  let cells: string[] = [];
  let cell: Attributes = {};
  let column = 0;
  let count = 0;
  let size = 0;
  const texts = textVisitor("c", (value) => {
    const text = textOf(cell, value);
    size += text.length;
    if (size > LONGEST_ROW) throw new Error(`row ${count} is over ${LONGEST_ROW} characters`);
    if (text) cells[column - 1] = text;
  });
  return {
    open(tag, attributes) {
      texts.open(tag, attributes);
      // A sheet with a style on whole rows may claim all columns.
      if (tag === "dimension") onWidth(columnOf(attributes.ref) < 1024 ? columnOf(attributes.ref) : 0);
      else if (tag === "row") {
        const number = Math.min(Number(attributes.r ?? 0), MOST_ROWS);
        for (count++; count < number; count++) rows.push([]);
        cells = [];
        column = 0;
        size = 0;
      } else if (tag === "c") {
        cell = attributes;
        column = columnOf(attributes.r) || column + 1;
        if (column > MOST_COLUMNS) throw new Error(`row ${count} has over ${MOST_COLUMNS} columns`);
      }
    },
    close(tag, text) {
      texts.close(tag, text);
      if (tag === "row") rows.push(cells);
    },
  };
}

/** 3 for `C7`, and for `A1:C7`; 0 for none. */
function columnOf(place = ""): number {
  const letters = [...(/([A-Z]+)\d*$/.exec(place.slice(-20))?.[1] ?? "")];
  return letters.reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
}

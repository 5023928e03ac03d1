import { posix } from "node:path";
import type { Bytes } from "../bytes/open-bytes.js";
import { FileError } from "../errors/file-error.js";
import { readNumberFormats } from "./number-formats.js";
import { readSheet, type SheetRow } from "./read-sheet.js";
import { readStrings } from "./read-strings.js";
import { XmlParts } from "./xml-parts.js";

interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

/** The rows of a sheet of an .xlsx workbook (ECMA-376), which is `wanted` by its name or number. */
export async function openSheet(
  { name, chunks }: Bytes,
  wanted: string | undefined,
): Promise<AsyncIterable<SheetRow[]>> {
  const parts = await XmlParts.open(chunks);
  const main = (await readRelationships(parts, "")).get("officeDocument") ?? "xl/workbook.xml";
  if (main.endsWith(".bin")) throw new Error("it is a binary workbook; save it as .xlsx");
  const paths = await readRelationships(parts, main);
  const sheets: Sheet[] = [];
  let [is1904, isUncalculated] = [false, false];
  const isTrue = (text = ""): boolean => /^(1|true)$/.test(text);
  await parts.read(main, {
    open(tag, attributes) {
      // Excel writes a second `workbookPr`, in an extension, which says nothing of dates.
      if (tag === "workbookPr") is1904 ||= isTrue(attributes.date1904);
      if (tag === "calcPr") isUncalculated = isTrue(attributes.fullCalcOnLoad);
      if (tag !== "sheet") return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      sheets.push({
        name: attributes.name ?? "",
        path: paths.get(id ?? "") ?? "the part of the sheet",
        isHidden: /hidden/i.test(attributes.state ?? ""),
      });
    },
  });
  const { path } = chooseSheet(name, sheets, wanted);
  const strings = await readStrings(parts, paths.get("sharedStrings"));
  const formats = await readNumberFormats(parts, paths.get("styles"), is1904);
  return readSheet(parts, path, { strings, formats, isUncalculated });
}

/** The paths of the parts that a part refers to, by the ID and by the type of each relationship. */
async function readRelationships(parts: XmlParts, part: string): Promise<Map<string, string>> {
  const { dir, base } = posix.parse(part);
  const paths = new Map<string, string>();
  await parts.read(posix.join(dir, "_rels", `${base}.rels`), {
    open(_, { Id = "", Type = "", Target }) {
      if (!Target) return;
      const path = posix.resolve("/", dir, Target.replaceAll("\\", "/")).slice(1);
      paths.set(Id, path).set(posix.basename(Type), path);
    },
  });
  return paths;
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

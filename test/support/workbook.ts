import { crc32, deflateRawSync } from "node:zlib";

const numbers = (widths, ...values) =>
  Buffer.concat(values.map((value, i) => Buffer.from(Uint32Array.of(value).buffer, 0, Number(widths[i]))));

export function zip(files) {
  const [members, directory] = [[], []];
  let offset = 0;
  for (const [path, text] of Object.entries(files)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(text)];
    const packed = deflateRawSync(bytes);
    const header = numbers(
      "222444422",
      20,
      0,
      8,
      0,
      crc32(bytes),
      packed.length,
      bytes.length,
      name.length,
      0,
    );
    directory.push(numbers("42", 0x02014b50, 20), header, numbers("22244", 0, 0, 0, 0, offset), name);
    members.push(numbers("4", 0x04034b50), header, name, packed);
    offset += 30 + name.length + packed.length;
  }
  const count = Object.keys(files).length;
  const end = numbers("4422442", 0x06054b50, 0, count, count, Buffer.concat(directory).length, offset, 0);
  return Buffer.concat([...members, ...directory, end]);
}

/** Each sheet is the XML of its rows, and each string that of an `si`. The style 1 is a date. */
export function workbookParts(sheets, strings = [], last = "A") {
  const names = Object.keys(sheets);
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="urn:x/${type}" Target="${target}"/>`;
  return {
    "[Content_Types].xml": "<Types/>",
    "xl/workbook.xml": `<workbook><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, i) => relation(`r${i}`, "worksheet", `/xl/s${i}.xml`)).join("")}
      ${relation("a", "sharedStrings", "strings.xml")}${relation("b", "styles", "styles.xml")}</Relationships>`,
    "xl/strings.xml": `<sst>${strings.map((text) => `<si>${text}</si>`).join("")}</sst>`,
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/s${i}.xml`,
        `<worksheet><dimension ref="A1:${last}9"/><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
}

export const workbook = (...given) => zip(workbookParts(...given));

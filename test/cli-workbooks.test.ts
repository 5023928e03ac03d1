import { describe, expect, it } from "vitest";
import { collect, runOn, served } from "./support/harness.js";
import { workbook, workbookParts, zip } from "./support/workbook.js";

const inline = (text, place = "") =>
  `<c ${place && `r="${place}"`} t="inlineStr"><is><t>${text}</t></is></c>`;
const header = `<row>${inline("uri")}${inline("x")}</row>`;
const compress = (bytes, column) => runOn(["compress", "--context", "obo", "--column", column], bytes);

/** A workbook whose cell B2 is this one. The style 1 has the `format`, a code or the number of a built-in one. */
function withCell(cell, { format = 0, settings = "" } = {}) {
  const parts = workbookParts({ s: `${header}<row>${inline("urn:a")}${cell}</row>` }, [
    "<r><t>_x00</t></r><r><t>41_</t></r><rPh><t>guide</t></rPh>",
  ]);
  const isOwn = typeof format === "string";
  const own = isOwn
    ? `<numFmts><numFmt numFmtId="164" formatCode='${format.replace("<", "&lt;")}'/></numFmts>`
    : "";
  parts["xl/styles.xml"] =
    `<styleSheet>${own}<cellXfs><xf/><xf numFmtId="${isOwn ? 164 : format}"/></cellXfs></styleSheet>`;
  parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace("<sheets>", `${settings}<sheets>`);
  return zip(parts);
}
const number = (stored) => `<c s="1"><v>${stored}</v></c>`;
const from1904 = '<workbookPr date1904="1"/><ext><x15:workbookPr/></ext>';

describe("a cell", () => {
  it.each([
    ['<c t="inlineStr"><v>a</v><is><t>a</t></is></c>', "a"],
    ['<c t="inlineStr"><v>a</v></c>', "a"],
    ['<c t="s"><v>0</v></c>', "_x0041_"],
    [inline("_x0041__x005F_x0042__X0043__xD83D__xDE00_"), "A_x0042__X0043_😀"],
    ['<c t="str"><f>A1</f><v></v></c>', ""],
    ["<c><f>1-1</f><v>0</v></c>", "0"],
    ['<c t="b"><v>true</v></c>', "TRUE"],
    ['<c t="b"><v>0</v></c>', "FALSE"],
    ['<c t="d"><v>2024-01-02T03:04:05Z</v></c>', "2024-01-02T03:04:05Z"],
    ['<x:c r="b2"><x:v>12345678901234567890</x:v></x:c>', "12345678901234567890"],
    [number(8150), "0008150", { format: "0000000" }],
    [number("8.15E3"), "GO:0008150", { format: '"GO:"0000000;@' }],
    [number(12345678), "012-34-5678", { format: "000\\-00\\-0000" }],
    [number(12345), "12345", { format: "000" }],
    [number(0), "000", { format: "000" }],
    [number(-5), "-005", { format: "000" }],
    [number(8.5), "008.50", { format: "000.00" }],
    [number(8.5), "8.5", { format: "000" }],
    [number(1234.5), "1234.5", { format: '#,##0.00" days"' }],
    [number(5), "5", { format: "# 00/00" }],
    [number(5), "5", { format: "0/100" }],
    [number(12), "12", { format: "Standard" }],
    [number(0.25), "0.25", { format: 9 }],
    [number(1.260416666666667), "30:15:00", { format: "[hh]:mm:ss" }],
    [number(-0.0625), "-1:30:00", { format: 46 }],
    [number(45292.5), "2024-01-01T12:00:00", { format: 22 }],
    [number(45292), "2024-01-01", { format: 31 }],
    [number(59), "1900-02-28", { format: 14 }],
    [number(0), "1904-01-01", { format: 14, settings: from1904 }],
    [number(0.5), "12:00:00", { format: 21, settings: from1904 }],
  ])("%s is %j, with %j", async (cell, text, options) => {
    expect(await compress(withCell(cell, options), "x")).toMatchObject({
      code: 0,
      stdout: `uri\tx\nurn:a\t${text}\n`,
    });
  });

  it.each([
    ["<c><f>A1</f><v/></c>", "is a formula with no result"],
    ['<c t="str"><f t="shared" si="0"/></c>', "is a formula with no result"],
    ["<c><f>A1</f><v>0</v></c>", "is a formula with no result", { settings: '<calcPr fullCalcOnLoad="1"/>' }],
    ['<c t="e"><v>#N/A</v></c>', "holds an error"],
    ['<c t="b"><v>2</v></c>', "holds no value of its type"],
    ['<c t="new"><v>2</v></c>', "holds no value of its type"],
    [inline("_xD800_"), "holds half of a surrogate pair"],
    [inline("a", "B2") + inline("b", "B2"), "is there twice"],
    [number(60), "has the format of a date", { format: 14 }],
    [number(-1), "has the format of a date", { format: 14 }],
    [number("1e999"), "has the format of a date", { format: 14 }],
    [number(1), "has a number format with conditions", { format: "[<=99999]00000;00000-0000" }],
  ])("%s is a bad record only in a chosen column", async (cell, cause, options) => {
    expect(await compress(withCell(cell, options), "x")).toMatchObject({
      code: 3,
      stderr: expect.stringContaining(`:2: the cell B2 ${cause}`),
    });
    expect((await compress(withCell(cell, options), "uri")).code).toBe(0);
  });

  it("is refused beyond the last column", async () => {
    expect((await compress(withCell(inline("a", "XFE2")), "x")).stderr).toContain("over 16384 columns");
  });
});

it("gives no ID to an error or a formula with no result, and names their rows", async () => {
  const { run, idem } = await served();
  await run(["registers", "create", "labels", "--syntax", "any"]);
  const rows = `<row><c t="e"><v>#N/A</v></c></row><row>${inline("a\nb")}</row><row r="900"><c><f>A1</f></c></row>`;
  const flags = ["--column", "1", "--header", "no", "--skip-invalid"];
  const { stderr } = await run(["ingest", "--register", "labels", ...flags], workbook({ rows }));
  expect(stderr).toMatch(/:1\tthe cell A1 .*:900\tthe cell A900 .*1 registered, 2 rejected/s);
  expect((await collect(idem.uris("labels").export())).map(({ value }) => value)).toEqual(["a\nb"]);
  expect((await run(["ingest", ...flags], workbook({ rows }))).stderr).toContain("3 rejected");
  expect((await run(["resolve"], workbook({ rows }))).stderr).toContain("the cell A1 holds an error");
});

it("keeps the empty rows above a cell in the last row", async () => {
  const rows = `${header}<row r="1048576">${inline("urn:a")}</row>`;
  const { stdout } = await compress(workbook({ rows }), "uri");
  expect(stdout === `uri\tx\n${"\t\n".repeat(1_048_574)}urn:a\t\n`).toBe(true);
});

it("finds the parts by their relationships, in any case and in UTF-16", async () => {
  const type = "http://purl.oclc.org/ooxml/officeDocument/relationships";
  const relate = (kind, target) =>
    `<Relationships><Relationship Id="r" Type="${type}/${kind}" Target="${target}"/></Relationships>`;
  const sheet = `\uFEFF<worksheet><sheetData>${header}</sheetData><xdr:row>5</xdr:row></worksheet>`;
  const bytes = zip({
    "_rels/.rels": relate("officeDocument", "book.xml"),
    "book.xml": '<x:workbook><x:sheets><x:sheet name="s" rel:id="r"/></x:sheets></x:workbook>',
    "_rels/book.xml.rels": relate("worksheet", "data/my%20sheet.xml"),
    "Data/My Sheet.xml": Buffer.from(sheet, "utf16le"),
  });
  expect((await compress(bytes, "uri")).stdout).toBe("uri\tx\n");
});

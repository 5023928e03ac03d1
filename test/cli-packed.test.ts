import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { openBytes } from "../packages/files/dist/index.js";
import { runOn as run, tempFile } from "./support/harness.js";
import { workbook, zip } from "./support/workbook.js";

const map = () => ["--map", tempFile("map.json", '{"u":"urn:"}')];

// Each holds "urn:a\nurn:b\n".
describe.each([
  ["bzip2", "bz2", "QlpoOTFBWSZTWUFtz6kAAAVJgAAQABAwARIAIAAxDACUMIkxkKU8XckU4UJBBbc+pA=="],
  [
    "xz",
    "xz",
    "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQALdXJuOmEKdXJuOmIKAL8SaoyU9IaXAAEkDKYY2NgftvN9AQAAAAAEWVo=",
  ],
  ["zstd", "zst", "KLUv/SAMYQAAdXJuOmEKdXJuOmIK"],
])("%s", (name, extension, base64) => {
  const packed = Buffer.from(base64, "base64");
  const padding = Buffer.alloc(name === "xz" ? 8 : 0);

  it("is read to the end of its last stream, from a file or a pipe", async () => {
    const three = Buffer.concat([packed, packed, padding, packed, padding]);
    expect((await run(["compress", tempFile(`a.${extension}`, three), ...map()])).stdout).toBe(
      "u:a\nu:b\n".repeat(3),
    );
    expect((await run(["compress", ...map()], packed)).stdout).toBe("u:a\nu:b\n");
  });

  it.each([3, 12])("is refused if %i bytes are cut off", async (cut) => {
    expect(
      await run(["compress", ...map()], Buffer.concat([packed, packed.subarray(0, -cut)])),
    ).toMatchObject({
      code: 3,
      stderr: expect.stringContaining(`cannot read standard input as ${name}`),
    });
  });

  it("is not written", async () => {
    const file = tempFile(`a.${extension}`, packed);
    expect((await run(["compress", file, "--in-place", ...map()])).code).toBe(2);
    expect((await run(["compress", "urn:a", "--output", file, ...map()])).code).toBe(2);
    expect(readFileSync(file)).toEqual(packed);
  });
});

it("refuses zstd whose checksum does not match", async () => {
  const packed = Buffer.from("KLUv/QRYYQAAdXJuOmEKdXJuOmIKSxpkqg==", "base64");
  expect((await run(["compress", ...map()], packed)).stdout).toBe("u:a\nu:b\n");
  packed.write("c", packed.indexOf("urn:b") + 4);
  expect(await run(["compress", ...map()], packed)).toMatchObject({ code: 3, stdout: "" });
});

describe("zstd with a window of 2 GiB", () => {
  const header = Buffer.from("28b52ffd00a8", "hex");
  const block = (type, size, content, isLast = false) => {
    const bits = size * 8 + type * 2 + Number(isLast);
    return Buffer.concat([Buffer.of(bits, bits >> 8, bits >> 16), Buffer.from(content)]);
  };

  it("is read", async () => {
    const packed = Buffer.concat([header, block(0, 6, "urn:a\n", true)]);
    expect((await run(["compress", ...map()], packed)).stdout).toBe("u:a\n");
  });

  it("is refused at a match that is too far back to be read rightly", async () => {
    const spaces = Array(513).fill(block(1, 2 ** 17, " "));
    // No literal, and one match of three bytes, 2 ** 26 - 3 back.
    const match = Buffer.from("000154001a0000000004", "hex");
    const packed = Buffer.concat([header, ...spaces, block(2, match.length, match, true)]);
    const read = async () => {
      for await (const _ of (await openBytes(tempFile("far.zst", packed), {})).chunks);
    };
    await expect(read()).rejects.toThrow("zstd -dc --long=31");
  });
});

it.each([
  ["zstd", "KLUv/SEHBjEAAHVybjphCg==", "with a dictionary"],
  [
    "xz",
    "/Td6WFoAAATm1rRGAgAhAR4AAACbB1FmAQAFdXJuOmEKAAAAR9h3OGJQ/yAAAR4GwS+kHR+2830BAAAAAARZWg==",
    "its dictionary is over 64 MiB",
  ],
])("says what it lacks to unpack this %s", async (_, base64, cause) => {
  expect(await run(["compress", ...map()], Buffer.from(base64, "base64"))).toMatchObject({
    code: 3,
    stderr: expect.stringContaining(cause),
  });
});

it("names an archive, and the command that pipes a member in", async () => {
  const tar = Buffer.alloc(1024);
  tar.write("data/a b.txt");
  tar.write("0", 156);
  tar.write("ustar\0", 257);
  expect((await run(["compress", ...map()], gzipSync(tar))).stderr).toMatch(
    /a tar archive.*tar -xOf FILE 'data\/a b.txt' \| idem/,
  );
  const file = tempFile("a.zip", zip({ "a.txt": "urn:a" }));
  expect((await run(["compress", file, ...map()])).stderr).toContain(`unzip -p ${file} a.txt | idem`);
});

describe("a workbook", () => {
  const inline = (place, text) => `<c r="${place}" t="inlineStr"><is><t>${text}</t></is></c>`;
  const terms = `<row r="1">${inline("A1", "when")}${inline("C1", "term")}${inline("D1", "note")}</row>
    <row r="3"><c r="A3" s="1"><v>45292</v></c><c r="B3" t="b"><v>1</v></c><c r="C3" t="s"><v>0</v></c></row>
    <row><c><v>1.5</v></c><c r="C4" t="str"><f>A1</f><v>urn:b</v></c>${inline("D4", "a_x0009_b &amp; c")}</row>`;
  const strings = ["<r><t>urn</t></r><r><t>:a</t></r><rPh><t>x</t></rPh>"];
  const compress = (bytes, ...flags) => run(["compress", "--column", "term", ...map(), ...flags], bytes);
  const expected = 'when\t\tterm\tnote\n\t\t\t\n2024-01-01\tTRUE\tu:a\t\n1.5\t\tu:b\t"a\tb & c"\n';

  it("is a table", async () => {
    expect((await compress(workbook({ terms }, strings))).stdout).toBe(expected);
  });

  it("may have cells to the right of its header", async () => {
    const rows = `<row>${inline("A1", "term")}</row><row>${inline("A2", "urn:a")}${inline("C2", "note")}</row>`;
    expect((await compress(workbook({ rows }, [], "C"))).stdout).toBe("term\t\t\nu:a\t\tnote\n");
  });

  it("needs --sheet if it has several", async () => {
    const bytes = workbook({ Notes: "", Terms: terms }, strings);
    expect((await compress(bytes)).stderr).toContain(
      'name a --sheet of this workbook; its sheets are ["Notes","Terms"]',
    );
    expect((await compress(bytes, "--sheet", "terms")).stdout).toBe(expected);
    expect((await compress(bytes, "--sheet", "2")).stdout).toBe(expected);
    expect((await compress(bytes, "--sheet", "3")).stderr).toContain("lacks the sheet 3");
  });

  it("is held to the limit on a row after it is unpacked", async () => {
    const row = `<row>${'<c t="s"><v>0</v></c>'.repeat(70)}</row>`;
    expect((await compress(workbook({ row }, [`<t>${"a".repeat(2 ** 20)}</t>`]))).stderr).toContain(
      "row 1 is over",
    );
  });

  it("is refused if it is cut short", async () => {
    expect(await compress(workbook({ terms }, strings).subarray(0, -30))).toMatchObject({
      code: 3,
      stdout: "",
    });
  });
});

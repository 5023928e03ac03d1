import { crc32 } from "node:zlib";
import { ByteWriter } from "hyparquet-writer";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { expect, it } from "vitest";
import { readPages } from "./read-pages.js";

const leaf = { element: { type: "INT32" }, definition: 1, repetition: 0 };

/** A chunk of one page of the second version, which has one entry. */
function readPage(hex, encoding, codec, crc) {
  const bytes = Buffer.from(hex, "hex");
  const out = new ByteWriter();
  writePageHeader(out, {
    type: "DATA_PAGE_V2",
    uncompressed_page_size: bytes.length,
    compressed_page_size: bytes.length,
    crc,
    data_page_header_v2: {
      num_values: 1,
      encoding,
      definition_levels_byte_length: 2,
      repetition_levels_byte_length: 0,
      is_compressed: true,
    },
  });
  out.appendBytes(bytes);
  out.appendBytes(new Uint8Array(8));
  return [...readPages(out.getBytes(), { codec, num_values: 1n }, leaf, (value) => value)][0];
}

it("holds a page against its checksum", () => {
  const crc = crc32(Buffer.from("020107000000", "hex")) | 0;
  expect(readPage("020107000000", "PLAIN", "UNCOMPRESSED", crc).valueAt(0)).toBe(7);
  expect(() => readPage("020106000000", "PLAIN", "UNCOMPRESSED", crc)).toThrow("checksum");
});

it.each(["PLAIN", "RLE_DICTIONARY", "DELTA_BINARY_PACKED"])(
  "reads a page of only nulls in %s",
  (encoding) => {
    expect([...readPage("0200", encoding, "SNAPPY").definitions]).toEqual([0]);
  },
);

it("takes no value from beyond a page or a dictionary", () => {
  expect(() => readPage("020107", "PLAIN", "UNCOMPRESSED")).toThrow("past its end");
  expect(() => readPage("0201010200", "RLE_DICTIONARY", "UNCOMPRESSED").valueAt(0)).toThrow(
    "past its dictionary",
  );
});

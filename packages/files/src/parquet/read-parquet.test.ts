import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, it, onTestFinished } from "vitest";
import { ParquetFile } from "./parquet-file.js";
import { readParquet } from "./read-parquet.js";

async function batchesOf(column, given = {}) {
  const dir = mkdtempSync(join(tmpdir(), "idem-test-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const path = join(dir, "a.parquet");
  writeFileSync(path, new Uint8Array(parquetWriteBuffer({ columnData: [{ name: "c", ...column }] })));
  const options = { column: ["c"], onlyValues: true, ...given };
  const batches = [];
  for await (const rows of readParquet(ParquetFile.open(path, options), options).rows) batches.push(rows);
  return batches.slice(1);
}

it("reads bytes as text only if told to, and only where they are UTF-8", async () => {
  const column = { type: "BYTE_ARRAY", data: [Buffer.from("urn:é"), Buffer.of(0xff)] };
  await expect(batchesOf(column)).rejects.toThrow("give --bytes-as-text");
  expect((await batchesOf(column, { bytesAsText: true })).flat()).toMatchObject([
    { values: ["urn:é"], fault: undefined },
    { line: 2, fault: 'in the column "c", its text is not UTF-8' },
  ]);
});

it.each(["RLE_DICTIONARY", "DELTA_BYTE_ARRAY"])(
  "gives long values in small batches from %s",
  async (encoding) => {
    const batches = await batchesOf({ type: "STRING", encoding, data: Array(20).fill("a".repeat(2 ** 19)) });
    expect(batches.map((rows) => rows.length)).toEqual([8, 8, 4]);
  },
);

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packedEntryLines, readSource } from "@idem/files";
import { afterAll, expect, it } from "vitest";
import { withIds } from "./with-ids.js";

const dir = mkdtempSync(join(tmpdir(), "idem-test-"));
afterAll(() => rmSync(dir, { recursive: true }));

it.each([
  ["lines", {}],
  ["a table", { column: ["1"], header: "no" }],
])("sends a start of %s that the SDK does not split, however short the rows are", async (_, options) => {
  const values = Array.from({ length: 60_000 }, (_, i) => `a:${i}`);
  writeFileSync(join(dir, "short"), values.join("\n"));
  const sizes = [];
  async function* stream(batches) {
    for await (const batch of batches) {
      sizes.push(batch.length);
      yield BigInt64Array.from(batch.texts?.() ?? batch, (value) => 2n ** 53n + BigInt(value.slice(2)));
    }
  }
  const visitor = { row: (row, [id]) => `${id}\t${row.values[0]}\n`, lines: packedEntryLines };
  let text = "";
  for await (const chunk of withIds(await readSource(join(dir, "short"), options), stream, false, visitor))
    text += Buffer.from(chunk).toString();
  expect(sizes[0]).toBeLessThanOrEqual(12_000);
  expect(text === values.map((value, i) => `${2n ** 53n + BigInt(i)}\t${value}\n`).join("")).toBe(true);
});

it("sends a long value once in a request, and gives each of its rows the ID or the fault", async () => {
  const [good, bad] = ["a", "b"].map((letter) => `a:${letter.repeat(2000)}`);
  const rows = [good, bad, good, "a:1", bad, "a:1"].map((value, i) => ({ line: i + 1, values: [value] }));
  const sent = [];
  async function* stream(batches, { onInvalid }) {
    for await (const batch of batches) {
      sent.push(...batch);
      onInvalid({ index: 1, message: "bad" });
      yield BigInt64Array.of(7n, 0n, 8n, 8n);
    }
  }
  const visitor = { row: (_, [id], faults) => `${faults?.[0] ?? id} ` };
  let text = "";
  for await (const chunk of withIds({ name: "a", kind: "uri", rows: [rows] }, stream, true, visitor))
    text += chunk;
  expect(sent).toEqual([good, bad, "a:1", "a:1"]);
  expect(text).toBe("7 bad 7 8 bad 8 ");
});

import { expect, it } from "vitest";
import { served, tempDir } from "../support/harness.js";
import { python } from "./python.js";

it("reads the cells of a workbook as openpyxl does, in each system of dates", async () => {
  const { run } = await served();
  const books = Object.entries(JSON.parse(await python(["test/toolchains/workbook.py", tempDir()])));
  expect(books).toHaveLength(3);
  for (const [file, expected] of books) {
    const { stdout } = await run(["ingest", file, "--column", "uri", "--json"]);
    const rows = stdout.trim().split("\n");
    expect(rows.map((row) => JSON.parse(row).value)).toEqual(expected);
  }
}, 60_000);

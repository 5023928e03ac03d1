import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { served, tempDir } from "../support/harness.js";
import { python } from "./python.js";

const peers = (...args) => python(["test/toolchains/parquet.py", ...args]);

it("keeps the other columns of files from pyarrow, pandas, polars and DuckDB, as each of them reads", async () => {
  const { run } = await served();
  const dir = tempDir();
  await peers("write", dir);
  const output = join(tempDir(), "out.parquet");
  expect(readdirSync(dir)).toHaveLength(13);
  for (const name of readdirSync(dir)) {
    for (const args of [
      ["ingest", join(dir, name), "--output", output],
      ["compress", output, "--context", "obo", "--in-place"],
    ]) {
      const { code, stderr } = await run([...args, "--column", "uri"]);
      expect(code, stderr).toBe(0);
    }
    await peers("check", join(dir, name), output);
  }
}, 600_000);

it("prints every type with no digit lost, and takes no list or bytes for a URI", async () => {
  const { run } = await served();
  const dir = tempDir();
  await peers("write", dir);
  const lookup = (name, column, ...args) =>
    run(["lookup", join(dir, `${name}.parquet`), "--column", column, ...args]);
  const rowsOf = async (name) => (await lookup(name, "uri", "--json")).stdout.split("\n", 3).map(JSON.parse);
  const [first, second, third] = await rowsOf("pyarrow-zstd");
  expect(first).toMatchObject({
    when: "2023-11-14T22:13:20.123456789Z",
    local: "2020-01-02T03:04:50",
    day: "2020-01-10",
    at: "01:02:30.000004",
    price: "12345678901234567890.120",
    small: "-128",
    big: "18446744073709551615",
    flag: "true",
    tags: '["a",null]',
    part: '{"n":1.50,"ids":[4611686018427387904]}',
    raw: "\\xff",
  });
  expect(second).toMatchObject({ when: "", tags: "[]", part: "" });
  expect(third).toMatchObject({
    when: "1969-12-31T23:59:59.999999999Z",
    day: "0001-01-01",
    at: "00:00:00",
    price: "-0.001",
  });
  expect((await rowsOf("duckdb-v1"))[0]).toMatchObject({
    key: "00000000-0000-0000-0000-000000000005",
    pairs: '{"a":1.5}',
  });
  expect((await lookup("polars", "tags")).stderr).toContain("holds lists or structs");
  expect((await lookup("polars", "raw")).stderr).toContain("holds bytes");
});

it("writes graphs, dictionaries and exports that all three read", async () => {
  const { run } = await served();
  const [table, dictionary, exported] = ["g", "d", "e"].map((name) => join(tempDir(), `${name}.parquet`));
  await run(
    ["encode", "--output", table, "--dictionary", dictionary],
    '<urn:a> <urn:a> "" . <urn:a> <urn:a> "\\u0000"@en--rtl <urn:a> .',
  );
  await run(["export", "--register", "terms", "--limit", "2", "--output", exported]);
  expect(await peers("show", table)).toBe("[(1, 1, 2, None), (1, 1, 3, 1)]\n");
  expect(await peers("show", dictionary)).toMatch(
    /^\[\(1, 'urn:a', 'iri', 'urn:a', None, None, None\), \(2, '""', 'literal', '', '.*#string', None, None\), .*'\\x00', '.*#dirLangString', 'en', 'rtl'\)\]/,
  );
  expect(await peers("show", exported)).toBe(`[(1, 'urn:a'), (2, '""')]\n`);
});

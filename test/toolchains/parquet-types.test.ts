import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { sharedServer, tempDir } from "../support/harness.js";
import { python } from "./python.js";

const server = sharedServer();
const peers = async (...args) =>
  JSON.parse((await python(["test/toolchains/parquet_types.py", ...args])) || "0");

async function lookup(path, ...args) {
  const { code, stdout, stderr } = await server.run(["lookup", path, "--column", "uri", ...args]);
  expect(code, stderr).toBe(0);
  return stdout;
}

const rowsOf = async (path) => (await lookup(path, "--json")).trim().split("\n").map(JSON.parse);
/** With sorted keys, and `__proto__` as a key like any other. */
const sorted = (value) =>
  JSON.stringify(value, (_, part) =>
    part?.constructor === Object
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );

it("reads random nested values as pyarrow does, in every encoding", async () => {
  const dir = tempDir();
  const cells = await peers("nested", dir);
  expect(readdirSync(dir)).toHaveLength(10);
  for (const name of readdirSync(dir))
    expect(
      (await rowsOf(join(dir, name))).map(({ cell }) => cell || "null"),
      name,
    ).toEqual(cells.map((cell) => JSON.stringify(cell)));
});

it("reads DuckDB's variants as the JSON that they were made of, however they are shredded", async () => {
  const dir = tempDir();
  await peers("variants", dir);
  const rows = await rowsOf(dir);
  expect(rows).toHaveLength(40);
  expect(rows.map(({ cell }) => cell)).toEqual(rows.map(({ text }) => sorted(JSON.parse(text))));
});

it("writes endless and distant times, intervals and durations exactly", async () => {
  const dir = tempDir();
  await peers("times", dir);
  const cellsOf = async (name) => Object.values((await rowsOf(join(dir, `${name}.parquet`)))[0]).slice(1, -1);
  expect(await cellsOf("duckdb")).toEqual([
    ...["infinity", "-infinity", "infinity", "infinity", "+5877641-06-25", "+290000-01-02T03:04:05.6"],
    ...["24:00:00", "P1M2DT3.5S", '{"n":12345678901234567890.12,"on":"2020-01-02"}'],
  ]);
  expect(await cellsOf("pyarrow")).toEqual([
    ...["PT25M", "PT1.5S", "PT0.0015S", "PT0.0000015S"],
    ...['{"n":1,"took":["PT2S"]}', "2262-04-11T23:47:16.854775807"],
  ]);
  expect(await cellsOf("int96")).toEqual(["1969-12-31T23:59:59.999999999"]);
});

it("makes one file of the partitions that pyarrow and DuckDB write", async () => {
  const [dir, output] = [tempDir(), join(tempDir(), "all.parquet")];
  const rows = await peers("partitions", dir);
  for (const writer of ["pyarrow", "duckdb"]) {
    await lookup(join(dir, writer), "--output", output);
    expect(await peers("rows", output), writer).toEqual(rows.map((row) => ({ ...row, uri_id: null })));
  }
});

it("makes one file of files whose columns differ", async () => {
  const [dir, output] = [tempDir(), join(tempDir(), "all.parquet")];
  await peers("growing", dir);
  await lookup(dir, "--output", output);
  expect(await peers("rows", output)).toEqual([
    { uri: "urn:0", price: null, tags: null, uri_id: null },
    { uri: "urn:1", price: "1.5", tags: [{ a: 1, b: "x" }], uri_id: null },
  ]);
});

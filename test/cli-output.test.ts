import { readdirSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { run as runAlone, served, tempDir, tempFile } from "./support/harness.js";

const GO = "http://purl.obolibrary.org/obo/GO_";

it("takes a table through Parquet and back, by every command", async () => {
  const { run } = await served();
  const dir = tempDir();
  const at = (name) => join(dir, name);
  await run(
    ["ingest", "--column", "u", "--skip-invalid", "--output", at("a.parquet")],
    `n;u\n"a;\tb";${GO}1\n c ;\nd;bad\n`,
  );
  expect((await run(["lookup", at("a.parquet"), "--column", "2", "--skip-invalid"])).stdout).toBe(
    `n\tu\tu_id\tu_id_2\n"a;\tb"\t${GO}1\t1\t1\n c \t\t\t\nd\tbad\t\t\n`,
  );
  await run(["compress", at("a.parquet"), "--column", "u", "--context", "obo", "--in-place"]);
  await run(["validate", at("a.parquet"), "--column", "u", "--output", at("b.parquet")]);
  await run(["resolve", at("b.parquet"), "--column", "u_id", "--output", at("c.csv")]);
  expect(readFileSync(at("c.csv"), "utf8")).toMatch(
    new RegExp(
      `^n,u,u_id,u_verdict,u_id_value\na;\tb,GO:1,1,pattern_mismatch,${GO}1\n c ,,,,\nd,bad,,\\w+,\n$`,
    ),
  );
  await run(["discover", at("c.csv"), "--column", "u_id_value", "--output", at("d.parquet")]);
  expect((await run(["discover", at("d.parquet"), "--column", "namespace", "--split-at", "/"])).code).toBe(0);
  expect((await run(["expand", at("d.parquet"), "--column", "prefix", "--context", "obo"])).stdout).toBe(
    `prefix\tnamespace\nns1\t${GO}\n`,
  );
});

it("writes values that are in no table as id and value, and stops at a limit", async () => {
  const { run } = await served();
  const dir = tempDir();
  await run(["ingest", "--output", join(dir, "a.csv")], "urn:a\nurn:b,c\nurn:d\n");
  expect(readFileSync(join(dir, "a.csv"), "utf8")).toBe('id,value\n1,urn:a\n2,"urn:b,c"\n3,urn:d\n');
  await run(["export", "--after-id", "1", "--limit", "1", "--output", join(dir, "a.parquet")]);
  expect((await run(["resolve", join(dir, "a.parquet"), "--column", "id"])).stdout).toBe(
    "id\tvalue\tid_value\n2\turn:b,c\turn:b,c\n",
  );
  await run(["ingest"], '{"k":1,"n":1}\n{"k":2}\n{"k":1,"n":2}\n');
  expect((await run(["query", '{"k":1}'])).stdout).toBe('1\t{"k":1,"n":1}\n3\t{"k":1,"n":2}\n');
  expect((await run(["query", '{"k":1}', "--limit", "1", "--json"])).stdout).toBe(
    '{"id":1,"value":{"k":1,"n":1}}\n',
  );
});

it("keeps the old output when a run fails", async () => {
  const output = tempFile("out.parquet", "old");
  const expand = (...args) =>
    runAlone(["expand", "--context", "obo", "--output", output, ...args], { input: "GO:1\nnone:1\n" });
  expect((await expand("--strict")).code).toBe(3);
  const tables = [tempFile("a.csv", "t\nGO:1\n"), tempFile("b.csv", "t,n\nGO:1,2\n")];
  expect((await expand(...tables, "--column", "t")).stderr).toContain("has other columns");
  expect([readFileSync(output, "utf8"), readdirSync(join(output, ".."))]).toEqual(["old", ["out.parquet"]]);
});

it("says what is wrong with Parquet that it cannot read", async () => {
  const file = join(tempDir(), "a.parquet");
  await runAlone(["expand", "GO:1", "--context", "obo", "--output", file]);
  const causeOf = async (args, input = "") => (await runAlone(["discover", ...args], { input })).stderr;
  expect(await causeOf([file])).toContain('name a --column of this table; its columns are ["value"]');
  expect(await causeOf([], readFileSync(file))).toContain("is Parquet, which is read only");
  truncateSync(file, 60);
  expect(await causeOf([file, "--column", "1"])).toContain("is it cut short?");
});

import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { runOn, served, tempFile } from "./support/harness.js";

const GO = "http://purl.obolibrary.org/obo/GO_";
const expand = (text, ...flags) => runOn(["expand", "--context", "obo", ...flags], text);

describe("quotes that are only characters", () => {
  const table = 'uri\tlabel\nurn:a\t"\nurn:b\tcomma\nurn:c\t"\nurn:d\tdot\n';

  it("make a bad record of each row that they join, until --ignore-quotes is given", async () => {
    const { run } = await served();
    const { stderr } = await run(["ingest", "--column", "uri", "--skip-invalid"], table);
    expect(stderr).toMatch(/:2\t.*--ignore-quotes.*\n.*:3\t.*\n.*:4\t.*\n1 registered, 3 rejected/);
    expect((await run(["ingest", "--column", "uri", "--ignore-quotes"], table)).stdout).toBe(
      'uri\tlabel\turi_id\nurn:a\t"\t2\nurn:b\tcomma\t3\nurn:c\t"\t4\nurn:d\tdot\t1\n',
    );
  });

  it.each(['a\tb\tterm\n"\t"\tGO:1\n', 'term\tb\nGO:1\t"x\nshort\nGO:1\ty"\n', 'a,term\n"5 inch,GO:1\n'])(
    "stop the run at %j, with the flag that reads it",
    async (text) => {
      expect(await expand(text, "--column", "term")).toMatchObject({
        code: 3,
        stderr: expect.stringContaining("--ignore-quotes"),
      });
      expect((await expand(text, "--column", "term", "--ignore-quotes")).stdout).toBe(
        text.replaceAll("GO:", GO),
      );
    },
  );
});

describe("row names, which R gives no cell in the header", () => {
  it.each([
    ['"name"\t"term"\n"1"\t"a"\t"GO:1"\n"2"\t"b"\t"GO:2"\n', "term"],
    ['"name"\t"term"\n"1"\t"a"\t"GO:1"\n"2"\t"b"\t"GO:2"\n', "3"],
    ['"term"\n"1","GO:1"\n', "term"],
    ["term\tp\nTP53\tGO:1\t0.5\nBRCA1\tGO:2\tNA", "term"],
    ["name,term\na,GO:1,\nb,GO:2,\n", "term"],
  ])("are told from other cells in %j, for the column %s", async (text, column) => {
    expect((await expand(text, "--column", column)).stdout).toBe(text.replaceAll("GO:", GO));
  });

  it.each(["n,term\n1,GO:1,x\n", '"n","term"\n"1","GO:1","x"\n', "n,term\n1,GO:1,GO:2\n"])(
    "are not guessed in %j",
    async (text) => {
      expect((await expand(text, "--column", "term")).stderr).toContain("the row has 3 cells");
    },
  );
});

it("gives IDs to rows that start with a mark", async () => {
  const { run } = await served();
  expect((await run(["ingest", "--column", "2"], "#a, urn:a\n!b, urn:b\nc, urn:c\n")).stdout).toBe(
    "#a, urn:a,1\n!b, urn:b,2\nc, urn:c,3\n",
  );
});

it("decodes a table from R, and one with no header", async () => {
  const { run } = await served();
  await run(["ingest", "--register", "default"], "urn:s\nurn:p\nurn:o\nurn:g\n");
  const decode = (text, ...flags) => run(["decode", "--register", "default", ...flags], text);
  const quads = "<urn:s> <urn:p> <urn:o> .\n<urn:s> <urn:p> <urn:o> <urn:g> .\n";
  const names = '"subject","predicate","object","graph"';
  for (const header of [`"",${names}`, names])
    expect((await decode(`${header}\n"1",1,2,3,NA\n"2",1,2,3,4\n`)).stdout).toBe(quads);
  for (const text of ["1\t2\t3\n1\t2\t3\t4\n", "1,2,3,\\N\n1,2,3,4"]) {
    expect((await decode(text)).stderr).toContain("--header no");
    expect((await decode(text, "--header", "no")).stdout).toBe(quads);
  }
  expect((await decode("1,2,NA\n", "--header", "no")).stderr).toContain('"NA" is not an ID');
  expect((await decode("1,1,2,3,4\n", "--header", "no")).stderr).toContain("3 or 4 columns");
});

describe("a wide table", () => {
  it("is read, though its header is longer than a chunk", async () => {
    const names = Array.from({ length: 100_000 }, (_, i) => `c${i}`);
    const text = `${names},term\n${names},GO:1\n`;
    const { stdout } = await expand("", tempFile("wide.csv", text), "--column", "term");
    expect(stdout === text.replace("GO:", GO)).toBe(true);
  });

  it.each([
    ["", []],
    ["term,b\nGO:1,", []],
    ['term,b\nGO:1,b\n"', []],
    ["term,b\nGO:1,b\n", ["--ignore-quotes"]],
  ])("is refused past the limit on columns, after %j", async (start, flags) => {
    expect(await expand(gzipSync(start + ",".repeat(2 ** 21)), "--column", "term", ...flags)).toMatchObject({
      code: 3,
      stderr: expect.stringContaining("a row has over 1048576 columns"),
    });
  });
});

it("keeps quotes in every output under --ignore-quotes", async () => {
  const { run } = await served();
  const args = ["ingest", "--column", "uri", "--ignore-quotes"];
  const table = 'uri\t5"\nurn:a\t"b"\n';
  expect((await run(args, table)).stdout).toBe('uri\t5"\turi_id\nurn:a\t"b"\t1\n');
  expect(JSON.parse((await run([...args, "--json"], table)).stdout)['5"']).toBe('"b"');
});

it.each(["?s\t?o", "s\to"])("tells literals from IRIs in SPARQL results below %j", async (header) => {
  const { run, idem } = await served();
  await run(["registers", "create", "terms", "--syntax", "term"]);
  const cells = ["<urn:b>", '"urn:b"', '""', '"a\\"\\t # b"@en', "42", '"""c"""'];
  const table = `${header}\n${cells.map((cell) => `<urn:a>\t${cell}\n`).join("")}`;
  expect((await run(["ingest", "--column", "o", "--register", "terms"], table)).code).toBe(0);
  expect(await idem.uris("terms").resolveMany([1n, 2n, 3n, 4n, 5n, 6n])).toEqual([
    "urn:b",
    ...cells.slice(1, 4),
    '"42"^^<http://www.w3.org/2001/XMLSchema#integer>',
    '"c"',
  ]);
});

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { run as runAlone, sharedServer, tempDir, tempFile } from "./support/harness.js";

const GO = "http://purl.obolibrary.org/obo/GO_";
const server = sharedServer();
const expand = (...args) => runAlone(["expand", "--context", "obo", ...args]);

/** Writes each table of CSV as Parquet, at its path in a new folder. */
async function folderOf(tables) {
  const folder = tempDir();
  for (const [path, table] of Object.entries(tables)) {
    const output = join(folder, path);
    mkdirSync(dirname(output), { recursive: true });
    await expand(tempFile("t.csv", table), "--column", "1", "--header", "yes", "--output", output);
  }
  return folder;
}

describe("a folder of Parquet files", () => {
  const tables = {
    "lang=a%2Fb/n=10/p.parquet": "uri\nurn:c\n",
    "lang=a%2Fb/n=2/p.parquet": "uri,note\nurn:b,x\n",
    "lang=__HIVE_DEFAULT_PARTITION__/n=0/p.parquet": "note,uri\ny,urn:a\n",
  };
  const whole = "note\turi\tlang\tn\ny\turn:a\t\t0\nx\turn:b\ta/b\t2\n\turn:c\ta/b\t10\n";

  it("is one table with its partition columns, also when it is copied", async () => {
    const folder = await folderOf(tables);
    for (const name of ["_SUCCESS", ".p.parquet.crc"]) writeFileSync(join(folder, name), "crc");
    expect((await expand(folder, "--column", "uri")).stdout).toBe(whole);
    const output = join(tempDir(), "all.parquet");
    await expand(folder, "--column", "uri", "--output", output);
    expect((await expand(output, "--column", "uri")).stdout).toBe(whole);
  });

  it("keeps a partition whose value ends as the name of a draft or a mark does", async () => {
    const folder = await folderOf({
      "k=a.tmp/p.parquet": "u\nurn:a\n",
      "k=b_$folder$/p.parquet": "u\nurn:b\n",
    });
    writeFileSync(join(folder, "k=a.tmp_$folder$"), "");
    writeFileSync(join(folder, "p.parquet.tmp"), "a draft");
    expect((await expand(folder, "--column", "u")).stdout).toBe("u\tk\nurn:a\ta.tmp\nurn:b\tb_$folder$\n");
  });

  it("says once that a partition column is left out of the files of a glob", async () => {
    const folder = await folderOf({ "k=1/p.parquet": "u\nurn:a\n", "k=2/p.parquet": "u\nurn:b\n" });
    const files = ["_SUCCESS", "k=1/p.parquet", "k=2/p.parquet"].map((path) => join(folder, path));
    const { stdout, stderr } = await expand(...files, "--column", "u");
    expect(stdout).toBe("u\nurn:a\nurn:b\n");
    expect(stderr.match(/.*partition.*/g)).toEqual([expect.stringContaining(`name the folder ${folder}`)]);
  });

  it.each([
    ["notes.txt", "is not Parquet"],
    ["cut.parquet", "cut short"],
    ["_delta_log", "Delta Lake"],
  ])("is refused if it has %s", async (name, cause) => {
    const folder = await folderOf({ "p.parquet": "u\nurn:a\n" });
    writeFileSync(join(folder, name), "some other text");
    expect(await expand(folder, "--column", "u")).toMatchObject({
      code: 3,
      stderr: expect.stringContaining(cause),
    });
  });

  it("is copied into a register", async () => {
    const folder = await folderOf({ "id=7/p.parquet": "value\nurn:g\n", "id=9/p.parquet": "value\nurn:i\n" });
    await server.run(["registers", "create", "copied"]);
    await server.run(["registers", "copy", "copied", folder]);
    expect((await server.run(["export", "--register", "copied"])).stdout).toBe("7\turn:g\n9\turn:i\n");
  });

  it("is decoded", async () => {
    const folder = tempDir();
    for (const name of ["a", "b"])
      await server.run(
        ["encode", "--output", join(folder, `${name}.parquet`)],
        `<urn:s> <urn:p> "${name}" .`,
      );
    expect((await server.run(["decode", folder])).stdout).toBe(
      '<urn:s> <urn:p> "a" .\n<urn:s> <urn:p> "b" .\n',
    );
  });
});

describe("several tables into one output", () => {
  const swapped = () => [
    tempFile("a.csv", "from,to\nGO:1,x"),
    tempFile("b.tsv", "To\tfrom\r\ny,z\tGO:2\r\n"),
  ];

  it("are aligned by name, under one header", async () => {
    const args = [...swapped(), "--column", "from"];
    expect((await expand(...args)).stdout).toBe(`from,to\n${GO}1,x\n${GO}2,"y,z"\n`);
    expect((await server.run(["lookup", ...args])).stdout).toBe('from,to,from_id\nGO:1,x,\nGO:2,"y,z",\n');
    expect((await runAlone(["validate", ...args])).stdout).toMatch(
      /^from,to,from_verdict\nGO:1,x,\w+\nGO:2,"y,z",\w+\n$/,
    );
    const ids = [tempFile("a.csv", "id,n\n900,a\n"), tempFile("b.csv", "n,id\nb,901\n")];
    expect((await server.run(["resolve", ...ids, "--column", "id"])).stdout).toBe(
      "id,n,id_value\n900,a,\n901,b,\n",
    );
  });

  it.each(["csv", "tsv", "parquet"])("are aligned in %s, from text and from Parquet", async (format) => {
    const folder = await folderOf({ "a.parquet": "from,to\nurn:1,x\n", "b.parquet": "to,from\ny,urn:2\n" });
    const texts = [tempFile("a.csv", "from,to\nurn:1,x\n"), tempFile("b.csv", "to,from\ny,urn:2\n")];
    for (const files of [texts, [join(folder, "a.parquet"), join(folder, "b.parquet")]]) {
      const output = join(tempDir(), `out.${format}`);
      await server.run(["lookup", ...files, "--column", "from", "--output", output]);
      const text =
        format === "parquet"
          ? (await expand(output, "--column", "from")).stdout
          : readFileSync(output, "utf8");
      expect(text.replaceAll("\t", ",")).toBe("from,to,from_id\nurn:1,x,\nurn:2,y,\n");
    }
  });

  it("are refused in Parquet if only one is Parquet", async () => {
    const files = [await folderOf({ "a.parquet": "u\nurn:a\n" }), tempFile("b.csv", "u\nurn:b\n")];
    expect(await expand(...files, "--column", "u", "--output", join(tempDir(), "out.parquet"))).toMatchObject(
      {
        code: 3,
        stderr: expect.stringContaining("is Parquet, so their columns differ in type"),
      },
    );
  });

  it("keep quotes that are only characters", async () => {
    const files = [tempFile("a.tsv", 'u\tn\nurn:a\t"x"\n'), tempFile("b.tsv", 'n\tu\n"y\turn:b\n')];
    const args = [...files, "--column", "u", "--ignore-quotes"];
    expect((await expand(...args)).stdout).toBe('u\tn\nurn:a\t"x"\nurn:b\t"y\n');
    const output = join(tempDir(), "out.csv");
    await expand(...args, "--output", output);
    expect(readFileSync(output, "utf8")).toBe('u,n\nurn:a,"""x"""\nurn:b,"""y"\n');
  });

  it("are refused if their columns differ, unless each row is an object", async () => {
    const args = [tempFile("a.csv", "t\nGO:1\n"), tempFile("b.csv", "t,n\nGO:1,2\n"), "--column", "t"];
    expect(await expand(...args)).toMatchObject({
      code: 3,
      stderr: expect.stringContaining("other columns"),
    });
    expect((await server.run(["lookup", ...args, "--json"])).code).toBe(0);
    const crossed = [tempFile("a.csv", "s,t\nGO:1,x\n"), tempFile("b.csv", "t,s\nGO:1,x\n")];
    expect((await expand(...crossed, "--column", "1")).stderr).toContain("another column");
  });
});

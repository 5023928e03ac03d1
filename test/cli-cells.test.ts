import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { collect, runOn as run, served, sharedServer, tempFile } from "./support/harness.js";

const GO = "http://purl.obolibrary.org/obo/GO_";
const obo = ["--context", "obo"];
const expand = (text, ...flags) => run(["expand", ...obo, ...flags], text);

describe("several values in a cell", () => {
  const table = "n\tterms\na\tGO:1|GO:2\nb\tGO:3; nope:4\nc\tGO:5,,GO:6\nd\t\n";
  const column = ["--column", "terms"];
  const staysEmpty = sharedServer();

  it.each([
    "GO:1|GO:2",
    "GO:1;GO:2",
    "GO:1, GO:2",
    "GO:1;",
    "GO:1;GO:2;NA",
    "['GO:1', 'GO:2']",
    "GO:1;3DMET:B1",
    "GO:1 ! a|GO:2 ! b",
    "http://a.example/1,http://a.example/2",
  ])("get a note at %s, or with --refuse-lists stop the run", async (cell) => {
    const { run, idem } = staysEmpty;
    const { code, stderr } = await run(["validate", ...obo, ...column], `n\tterms\na\t${cell}\nb\t${cell}\n`);
    expect([code, stderr.match(/:\d: .* looks like a list.*--separator/g)?.length]).toEqual([0, 1]);
    for (const command of ["expand", "validate", "ingest"])
      expect(
        await run([command, ...obo, ...column, "--refuse-lists"], `n\tterms\na\t${cell}\n`),
      ).toMatchObject({
        code: 3,
        stderr: expect.stringMatching(/:2: .* is a list; give --separator/),
      });
    expect((await run(["ingest", ...obo, "--refuse-lists"], `urn:a\n${cell}\n`)).code).toBe(3);
    expect(await collect(idem.uris().export())).toEqual([]);
  });

  it("are each converted with --separator, and the cell keeps its shape", async () => {
    expect(await expand(table, ...column, "--separator", "|;,")).toMatchObject({
      stdout: `n\tterms\na\t${GO}1|${GO}2\nb\t${GO}3; nope:4\nc\t${GO}5,,${GO}6\nd\t\n`,
      stderr: expect.stringContaining("5 converted, 1 unconverted"),
    });
    expect((await expand(table, ...column, "--separator", "|")).stderr).toMatch(/:3: .*--separator ';'/);
    expect((await run(["validate", "GO:1;GO:2|GO:0000003", "--separator", "|"])).stdout).toBe(
      "pattern_mismatch\tGO:1;GO:2\nvalid\tGO:0000003\n",
    );
  });

  it("may have the table's delimiter between them, in quotes", async () => {
    expect((await expand('n;terms\na;"GO:1;GO:2"\n', ...column, "--separator", ";")).stdout).toBe(
      `n;terms\na;"${GO}1;${GO}2"\n`,
    );
  });

  it("are told apart from their labels, and from what is no value", async () => {
    expect((await expand("GO:1 ! a|b|GO:2 ! c\n", "--separator", "|")).stdout).toBe(
      `${GO}1 ! a|b|${GO}2 ! c\n`,
    );
    expect((await run(["compress", ...obo, "--separator", ";"], `${GO}1;NA;${GO}2`)).stderr).toContain(
      "2 converted, 1 unconverted",
    );
  });

  it("each get an ID, which resolve takes back", async () => {
    const { run } = await served();
    const lists = ["--separator", "|;,", ...obo];
    const { stdout } = await run(["ingest", ...column, ...lists, "--skip-invalid"], table);
    expect(stdout).toBe(
      "n\tterms\tterms_id\na\tGO:1|GO:2\t1|2\nb\tGO:3; nope:4\t3;\nc\tGO:5,,GO:6\t4,,5\nd\t\t\n",
    );
    expect((await run(["resolve", "--column", "ids", ...lists], "ids\n2|1\n")).stdout).toBe(
      "ids,ids_value\n2|1,GO:2|GO:1\n",
    );
    expect((await run(["lookup", "GO:2|GO:1", ...lists])).stdout).toBe("2\tGO:2\n1\tGO:1\n");
    const file = tempFile("out.parquet", "");
    await run(["lookup", ...column, ...lists, "--output", file], "n\tterms\na\tGO:1|GO:2\n");
    expect((await run(["expand", file, ...column, ...lists])).stdout).toBe(
      `n\tterms\tterms_id\na\t${GO}1|${GO}2\t1|2\n`,
    );
  });

  it.each(["urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::5701", "urn:lex:br;sao.paulo:estadual:lei:2000;1"])(
    "are not seen in %s",
    async (urn) => {
      expect(await run(["compress", urn, ...obo, "--refuse-lists"])).toMatchObject({
        code: 0,
        stdout: `${urn}\n`,
      });
    },
  );

  it("are not seen in a URL with a comma or a DOI with a semicolon, or with --separator none", async () => {
    const { run } = await served();
    const values = [
      "https://a.example/x,y",
      "https://a.example/?t=GO:1,http://b.example/",
      "doi:10.1/3.0.CO;2-X",
      "urn:a",
    ];
    const expected = values.map((value, i) => `${i + 1}\t${value}\n`).join("");
    expect((await run(["ingest"], values.join("\n"))).stdout).toBe(expected);
    expect((await run(["ingest", "--separator", ";,"], `${values[0]}\n${values[2]};urn:a`)).stdout).toBe(
      `1\t${values[0]}\n3\t${values[2]}\n4\turn:a\n`,
    );
    expect((await run(["ingest", "--separator", "none"], "urn:a,urn:b\n")).stdout).toBe("5\turn:a,urn:b\n");
  });
});

it("tells of an expansion that is no IRI, and fails it under --strict", async () => {
  expect(await expand("GO:1 2\n")).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/:1: .*which is no IRI.*\n0 converted, 1 invalid/),
  });
  expect((await expand("GO:1 2\n", "--strict")).code).toBe(3);
});

describe("comments", () => {
  it("stay beside the terms of a list", async () => {
    expect(await expand("# mine\nGO:1 # one, two\n!GO:2\nGO:3\t! three\n", "--strict")).toMatchObject({
      code: 0,
      stdout: `# mine\n${GO}1 # one, two\n!GO:2\n${GO}3\t! three\n`,
    });
  });

  it("get no ID, but in a register of any strings", async () => {
    const { run, idem } = await served();
    const text = "#top\nurn:a\n#urn:old\n";
    expect((await run(["ingest"], text)).stdout).toBe("1\turn:a\n");
    await run(["registers", "create", "labels", "--syntax", "any"]);
    await run(["ingest", "--register", "labels"], `${text}<b>\n`);
    await run(["ingest", "--register", "labels", "--column", "1", "--header", "no"], "#f00,red\nblue,blue\n");
    const values = (await collect(idem.uris("labels").export())).map(({ value }) => value);
    expect(values).toEqual(["#top", "urn:a", "#urn:old", "<b>", "#f00", "blue"]);
  });

  const many = '! a, "b\n#\n'.repeat(20_000);
  it.each([
    ["no header", "!v: 2\n!by: me\n", "", ["--column", "2", "--header", "no"]],
    ["no header, untold", "!v: 2\n", "", ["--column", "2"]],
    ["a header and a number", "# one, two\n\n", "n\tterm\n", ["--column", "2"]],
    ["a header and a name", many, "n\tterm\n", ["--column", "term"]],
    ["thousands and no header", many, "", ["--column", "2"]],
    ["a header that is marked as one", "## v1\n", "#n\tterm\n", ["--column", "term"]],
    ["the same, by number", "## v1\n", "#n\tterm\n", ["--column", "2"]],
  ])("stay above and in a table with %s", async (_, top, header, flags) => {
    const table = (prefix) => `${top}${header}#1\t${prefix}1\n! between\nb\t${prefix}2\n`;
    expect(await expand(table("GO:"), "--strict", ...flags)).toMatchObject({ code: 0, stdout: table(GO) });
  });

  it("are no rows that have a value, and no header as NumPy writes it", async () => {
    const { run } = await served();
    const { stdout } = await run(
      ["ingest", "--column", "2"],
      "# n,u\n1,urn:a\n# of cells,urn:b\n#3, urn:c\n",
    );
    expect(stdout).toBe("# n,u,u_id\n1,urn:a,1\n# of cells,urn:b,2\n#3, urn:c,3\n");
    expect((await expand("x,y\nGO:1,a\n#N/A,b\n", "--column", "x", "--strict")).code).toBe(3);
  });

  it("get a note where the output has no place for them", async () => {
    const output = ["--output", tempFile("out.csv", "")];
    expect((await expand("x\ty\nGO:1\ta\n! b\n", "--column", "x", ...output)).stderr).toContain(
      "are left out",
    );
  });

  it("stay in a table that gains a column, and count as lines", async () => {
    const { run } = await served();
    const { stdout, stderr } = await run(
      ["ingest", "--column", "u", "--skip-invalid"],
      "# a\n# b\nu,n\nurn:a,1\n#urn:b,2\nc,3\n",
    );
    expect(stdout).toBe("u,n,u_id\nurn:a,1,1\n#urn:b,2,\nc,3,\n");
    expect(stderr).toMatch(/^standard input:6\t.*\n1 registered, 1 rejected, 3 comments in/);
  });

  it("above a header go into a file of --output", async () => {
    const { run } = await served();
    const file = tempFile("out.csv", "");
    await run(["ingest", "--column", "u", "--output", file], "# a\nu,n\nurn:a,1\n");
    expect(readFileSync(file, "utf8")).toBe("# a\nu,n,u_id\nurn:a,1,1\n");
  });

  it("are counted by every command that reads them", async () => {
    const { run } = await served();
    await run(["encode"], "<urn:s> <urn:p> <urn:o> .\n");
    const list = (value) => `# one\n${value}\n\n! two\n${value}\n#three\n`;
    const table = (value) => `# one\nTitle\n! two\nn,u\n#1,${value}\n# three\n`;
    for (const [command, value] of [
      [["ingest"], "urn:a"],
      [["lookup"], "urn:a"],
      [["resolve"], "1"],
      [["expand", ...obo], "GO:1"],
      [["validate", "--strict"], "GO:0000001"],
      [["discover"], "urn:a"],
    ]) {
      expect((await run(command, list(value))).stderr).toContain(", 3 comments in");
      const { stderr } = await run([...command, "--column", "u", "--json"], table(value));
      expect(JSON.parse(stderr)).toMatchObject({ comments: 3 });
    }
    const ids = "# one\nsubject,predicate,object\n1,2,3\n# two\n";
    expect((await run(["decode"], ids)).stderr).toContain(", 2 comments in");
  });
});

describe("an SSSOM table", () => {
  const header =
    "#curie_map:\n#  ZOO: https://example.org/zoo/\n#  HGNC: https://example.org/genes/\n#license: x, y\n";
  const table = `${header}subject_id\tpredicate_id\tobject_id\nZOO:1\tskos:exactMatch\tHGNC:5\nZOO:2\tskos:exactMatch\tGO:1\n`;
  const expanded = table.replace("HGNC:5", "https://example.org/genes/5").replace("GO:1", `${GO}1`);

  it.each([
    ["as it is", (text) => text, (text) => text],
    ["below a title", (text) => `Mappings\n${text}`, (text) => text],
    ["with CRLF, in UTF-16", (text) => text.replaceAll("\n", "\r\n"), (text) => iconv.encode(text, "utf-16")],
    ["with CR and semicolons", (text) => text.replaceAll("\n", "\r").replaceAll("\t", ";"), (text) => text],
    ["from a spreadsheet", (text) => text.replace(/^#.*/gm, '"$&",,').replaceAll("\t", ","), (text) => text],
  ])("has its own prefixes before any context, %s", async (_, change, encode) => {
    for (const column of ["3", "object_id"])
      expect(
        (await run(["expand", "--column", column, "--context", "merged"], encode(change(table)))).stdout,
      ).toBe(change(expanded));
  });

  it("needs no context, and compresses nothing to a prefix that it has for something else", async () => {
    const { stdout } = await run(["expand", "--column", "2", "--url", "http://127.0.0.1:1"], table);
    expect(stdout).toContain("\thttp://www.w3.org/2004/02/skos/core#exactMatch\t");
    const foreign = table.replace(
      "HGNC:5",
      (await run(["expand", "HGNC:5", "--context", "merged"])).stdout.trim(),
    );
    expect((await run(["compress", "--column", "3", "--context", "merged"], foreign)).stdout).not.toContain(
      "HGNC:5",
    );
  });

  it("gives the IDs of the URIs that it means", async () => {
    const { run, idem } = await served();
    await run(["ingest", "--column", "3", "--context", "merged"], table);
    expect(await idem.uris().resolveMany([1n, 2n])).toEqual(["https://example.org/genes/5", `${GO}1`]);
  });

  it("says so when its prefixes change a result, and only then", async () => {
    const { run } = await served();
    const agreeing = `#curie_map:\n#  GO: ${GO}\nsubject_id\tobject_id\nGO:1\tGO:0000002\n`;
    for (const command of ["ingest", "lookup", "expand", "validate"]) {
      const args = [command, "--column", "object_id", "--context", "merged"];
      const changed = table.replace("HGNC:5", "HGNC:x");
      expect((await run(args, changed)).stderr).toMatch(
        /^standard input:6: .*curie_map, "HGNC:x" .*--ignore-curie-map.*\n.*, 1 remapped in/,
      );
      expect((await run([...args, "--ignore-curie-map"], changed)).stderr).not.toMatch(/curie_map|remapped/);
      expect((await run(args, agreeing)).stderr).not.toMatch(/curie_map|remapped/);
    }
    expect((await run(["ingest", "--column", "object_id"], agreeing)).stderr).toContain("1 remapped");
  });

  it("is read without a malformed curie_map, as the message says", async () => {
    const malformed = "#curie_map: [\nsubject_id\tobject_id\nGO:1\tGO:2\n";
    const column = ["--column", "object_id"];
    expect(await expand(malformed, ...column)).toMatchObject({
      code: 3,
      stderr: expect.stringContaining("--ignore-curie-map"),
    });
    expect((await expand(malformed, ...column, "--ignore-curie-map")).stdout).toContain(`${GO}2`);
  });
});

it("takes the IRIs of SPARQL results out of their brackets", async () => {
  const { run } = await served();
  const table = `?term\t?label\n<${GO}1>\t"one"@en\n`;
  expect((await run(["compress", "--column", "?term", ...obo], table)).stdout).toBe(
    '?term\t?label\nGO:1\t"one"@en\n',
  );
  expect((await run(["standardize", "--column", "term", ...obo], table)).stdout).toBe(table);
  await run(["ingest", "--column", "term"], table);
  expect((await run(["lookup"], `<${GO}1>\n${GO}1\n`)).stdout).toBe(`1\t${GO}1\n`.repeat(2));
});

it("keeps every row of a table under --skip-invalid, a bad one with no ID", async () => {
  const { run } = await served();
  const table = 'n,u\n1, urn:a \n2,urn:a\u200B\n3,urn:b,7\n4,"urn:c\n5,<urn:a>\n';
  expect(await run(["ingest", "--column", "u", "--skip-invalid"], table)).toMatchObject({
    stdout: 'n,u,u_id\n1, urn:a ,1\n2,urn:a\u200B,\n3,"urn:b,7",\n4,"""urn:c",\n5,<urn:a>,1\n',
    stderr: expect.stringContaining("2 registered, 3 rejected"),
  });
});

it("takes IDs that were written as floats, if they lost nothing", async () => {
  const { run } = await served();
  await run(["ingest"], "urn:a\n");
  expect((await run(["resolve", "--column", "id"], "n,id\na,1.0\nb,\n")).stdout).toBe(
    "n,id,id_value\na,1.0,urn:a\nb,,\n",
  );
  for (const id of ["1.5", "1.2E+11", "9007199254740994.0"])
    expect((await run(["resolve", id])).stderr).toContain("is not an ID");
});

describe("formulas", () => {
  const values = ["=1+1", "+1+1", "-1+1", "@SUM(1)", "-1.5", "'=1"];
  const labels = ["--register", "labels"];
  async function filled() {
    const server = await served();
    await server.run(["registers", "create", "labels", "--syntax", "any"]);
    return { ...server, ingested: (await server.run(["ingest", ...labels], values.join("\n"))).stdout };
  }

  it("are escaped in lines, which can be read back", async () => {
    const { run, idem, ingested } = await filled();
    const lines = String.raw`1|"\u003d1+1" 2|"\u002b1+1" 3|"\u002d1+1" 4|"\u0040SUM(1)" 5|-1.5 6|'=1 `
      .replaceAll("|", "\t")
      .replaceAll(" ", "\n");
    expect([ingested, (await run(["export", ...labels])).stdout]).toEqual([lines, lines]);
    await run(["registers", "create", "again", "--syntax", "any"]);
    await run(["registers", "copy", "again", "-"], lines);
    expect((await collect(idem.uris("again").export())).map(({ value }) => value)).toEqual(values);
    expect((await run(["ingest", "--kind", "json"], '"=1"\n')).stdout).toBe('1\t"\\u003d1"\n');
    expect((await run(["ingest", "--skip-invalid"], "=1\n")).stderr).toContain('\t"\\u003d1"\n');
  });

  it("are guarded in the cells that Idem adds, unless --raw is given", async () => {
    const { run } = await filled();
    const resolve = (...flags) =>
      run(["resolve", "--column", "id", ...labels, ...flags], "id,own\n1,=2\n5,\n6,\n");
    expect(await resolve()).toMatchObject({
      stdout: "id,own,id_value\n1,=2,'=1+1\n5,,-1.5\n6,,''=1\n",
      stderr: expect.stringContaining("--raw"),
    });
    expect((await resolve("--raw")).stdout).toBe("id,own,id_value\n1,=2,=1+1\n5,,-1.5\n6,,'=1\n");
    const [csv, tsv] = [tempFile("out.csv", ""), tempFile("out.tsv", "")];
    await run(["export", ...labels, "--limit", "1", "--output", csv]);
    await resolve("--output", tsv);
    expect(readFileSync(csv, "utf8")).toBe("id,value\n1,'=1+1\n");
    expect(readFileSync(tsv, "utf8")).toContain("1\t=2\t'=1+1\n");
  });
});

describe("a note", () => {
  it("tells once of CURIEs that are registered as URIs", async () => {
    const { run } = await served();
    expect((await run(["ingest"], "urn:a\nGO:1\nGO:2\n")).stderr.match(/.*--context.*/g)).toEqual([
      expect.stringContaining('"GO:1"'),
    ]);
    expect((await run(["ingest"], "urn:a\nmailto:a@example.org\n")).stderr).not.toContain("--context");
  });

  it("tells of a doubled prefix, which --undouble repairs", async () => {
    const { run } = await served();
    expect((await run(["ingest", ...obo, "--undouble"], "GO:1\nGO:GO:1\n")).stdout).toBe(
      "1\tGO:1\n1\tGO:1\n",
    );
    expect((await run(["ingest", ...obo], "GO:1\nGO:GO:1\n")).stderr).toContain(
      '"GO:GO:1" has a doubled prefix',
    );
    expect((await run(["expand", "GO:go:1", ...obo, "--undouble"])).stdout).toBe(`${GO}1\n`);
  });

  it("shows the expansion that a position counts in", async () => {
    const { run } = await served();
    expect((await run(["ingest", ...obo], "GO:1<2\n")).stderr).toContain(
      `the position is in its expansion, "${GO}1<2"`,
    );
  });
});

it.each([
  ["list.txt", "urn:b;v=1\nurn:c;v=2\nurn:a\n", 3, /^3 reg/],
  ["version", 'VERSION "1.2"\nPREFIX : <urn:e:>\n:s :p :o .\n', 3, /^3 reg/],
  ["brace", "{ <urn:s> <urn:p> <urn:o> . }", 3, /^3 reg/],
  ["a.nt", "<urn:s> <urn:p> 1.0, <urn:o> .\n", 3, /a.nt:1: this is Turtle/],
  ["b.nt", "@prefix : <urn:e:> .\n:s :p\n :o .\n", 3, /b.nt is Turtle/],
  ["c.nt", '<urn:s> <urn:p> "\\U0001F600" . # fine\n', 2, /^2 reg/],
  [
    "a.rdf",
    `<!DOCTYPE r:RDF [<!ENTITY zoo "&site;zoo#"><!ENTITY site "urn:site:">]>
     <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:z="&zoo;"><z:Pen r:about="&zoo;p"/></r:RDF>`,
    3,
    /^3 reg/,
  ],
])("tells what %s is", async (name, text, count, said) => {
  const { run } = await served();
  const { stdout, stderr } = await run(["ingest", tempFile(name, text)]);
  expect(stderr).toMatch(said);
  expect(stdout.match(/^\d+\t/gm)).toHaveLength(count);
});

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { eventually, range, served, sharedServer, start, tempDir, tempFile } from "./support/harness.js";

const HEADER = "subject\tpredicate\tobject\tgraph\n";
const trig = `@prefix e: <urn:e:> .
e:s e:p "a\\tb"@EN, [ e:p _:x ] .
e:g { _:x e:p <<( e:s e:p 1 )>> }`;
const unlabelled = `in.doc-${createHash("sha256").update(trig).digest("hex").slice(0, 32)}.n.1`;
const nQuads = `<urn:e:s> <urn:e:p> "a\\tb"@en .
_:${unlabelled} <urn:e:p> _:in.doc.x .
<urn:e:s> <urn:e:p> _:${unlabelled} .
_:in.doc.x <urn:e:p> <<( <urn:e:s> <urn:e:p> "1"^^<http://www.w3.org/2001/XMLSchema#integer> )>> <urn:e:g> .
`;

it("encodes a graph with its dictionary, and stores its prefixes", async () => {
  const { run, idem } = await served();
  const dictionary = join(tempDir(), "terms.csv");
  const { stdout, stderr } = await run([
    "encode",
    tempFile("g.trig", trig),
    "--scope",
    "doc",
    "--dictionary",
    dictionary,
    "--store-prefixes",
    "default",
  ]);
  expect([stdout, stderr]).toEqual([
    `${HEADER}1\t2\t3\t\n4\t2\t5\t\n1\t2\t4\t\n5\t2\t6\t7\n`,
    expect.stringContaining("4 statements, 7 terms"),
  ]);
  expect(readFileSync(dictionary, "utf8").split("\n").slice(0, 5)).toEqual([
    "id,term,kind,text,datatype,language,direction",
    "1,urn:e:s,iri,urn:e:s,,,",
    "2,urn:e:p,iri,urn:e:p,,,",
    '3,"""a\\tb""@en",literal,a\tb,http://www.w3.org/1999/02/22-rdf-syntax-ns#langString,en,',
    `4,_:${unlabelled},blank,${unlabelled},,,`,
  ]);
  expect(await idem.prefixes().convert("expand", ["e:1"])).toEqual(["urn:e:1"]);
});

it.each(["g.tsv", "g.csv.gz", "g.parquet"])("decodes %s", async (name) => {
  const { run } = await served();
  const output = join(tempDir(), name);
  await run(["encode", tempFile("g.trig", trig), "--scope", "doc", "--output", output]);
  expect((await run(["decode", output])).stdout).toBe(nQuads);
  await run(["encode", "--output", output], "# nothing\n");
  expect(await run(["decode", output])).toMatchObject({ code: 0, stdout: "" });
});

it("decodes from a pipe whose writer creates the register", async () => {
  const { run, url } = await served();
  const decode = start(["decode", "--url", url]);
  // Its first call only looks for the server, its second for the register, and its third for `default`.
  const metrics = async () => (await fetch(`${url}/metrics`)).text();
  await eventually(metrics).toMatch(/_count\{.*ListRegisters.*\} 3$/m);
  const statement = "<urn:s> <urn:p> <urn:o> .\n";
  decode.child.stdin.end((await run(["encode"], statement)).stdout);
  expect(await decode.finished).toMatchObject({ code: 0, stdout: statement });
});

it("writes Turtle with the prefixes that it uses, and never through a synonym", async () => {
  const { run } = await served();
  const map = tempFile(
    "map.json",
    '{"e": ["urn:e:", "urn:old:"], "unused": "urn:u:", "xsd": "http://www.w3.org/2001/XMLSchema#"}',
  );
  const { stdout: table } = await run(
    ["encode"],
    "<urn:e:s> a <urn:old:1> ; <urn:e:p> 1, <urn:e:a/b> . <urn:e:g> { <urn:e:s> <urn:e:p> 1 }",
  );
  expect((await run(["decode", "--to", "trig", "--map", map], table)).stdout).toBe(
    `@prefix e: <urn:e:> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

e:s a <urn:old:1> ;
    e:p "1"^^xsd:integer, <urn:e:a/b> .

e:g {
e:s e:p "1"^^xsd:integer .
}
`,
  );
  for (const format of ["turtle", "ntriples"])
    expect((await run(["decode", "--to", format], table)).stderr).toContain(
      "standard input:5: the statement is in a named graph",
    );
});

it.each([
  ["a.nt", '_:a <urn:p> "x" .\n_:a <urn:p> <<( _:a <urn:p> "x" )>> .\n', "# other"],
  ["a.ttl", '[ <urn:p> "x" ] <urn:p> _:a .\n', "# other"],
  ["a.jsonld", '{"@id":"_:a","urn:p":["x",{"urn:p":"x"}]}', " "],
  [
    "a.rdf",
    '<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:u="urn:"><r:Description><u:p>x</u:p><u:p r:nodeID="a"/></r:Description></r:RDF>',
    " ",
  ],
])(
  "gives %s the same table each time, and shares no blank node with another file or a pipe",
  async (name, text, more) => {
    const { run, idem } = await served();
    const encode = async (...given) => (await run(["encode", ...given], text)).stdout;
    const first = await encode(tempFile(name, text));
    expect(await encode(tempFile(`${name}.gz`, gzipSync(text)))).toBe(first);
    const idsOf = (table) => [...new Set(table.match(/\d+/g))];
    for (const others of [
      [await encode(tempFile(name, text + more)), first],
      [await encode(), await encode()],
    ]) {
      const shared = idsOf(others[0]).filter((id) => idsOf(others[1]).includes(id));
      expect((await idem.uris("terms").resolveMany(shared)).sort()).toEqual(['"x"', "urn:p"]);
    }
  },
);

it("shares the labels of a named scope between runs, and no node that has none", async () => {
  const { run } = await served();
  const [a, b] = ["a", "b"].map((name) => `[] <urn:p> _:x . # ${name}`);
  const encode = async (file, text) => (await run(["encode", file, "--scope", "doc"], text)).stdout;
  expect([
    await encode(tempFile("a.ttl", a)),
    await encode(tempFile("b.ttl", b)),
    await encode("-", b),
    await encode(tempFile("a.ttl", a)),
  ]).toEqual([1, 4, 5, 1].map((subject) => `${HEADER}${subject}\t2\t3\t\n`));
});

it("stops at a bad statement and leaves no file, or passes over it when told to", async () => {
  const { run } = await served();
  const dir = tempDir();
  const file = tempFile(
    "g.nt",
    `${range(30_000, (i) => `<urn:s> <urn:p> "${i}" .\r\n`).join("")}<urn:s> <urn:%> "bad" .\noops\n<urn:s> <urn:p> <rel> .\n<urn:s> <urn:p> "last" .`,
  );
  const args = ["encode", file, "--output", join(dir, "g.parquet"), "--dictionary", join(dir, "d.tsv")];
  expect(await run(args)).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('g.nt:30001: in the predicate, the "%"'),
  });
  expect(readdirSync(dir)).toEqual([]);
  expect((await run([...args, "--rejects", join(dir, "bad")])).stderr).toContain(
    "30001 statements, 30003 terms, 3 rejected",
  );
  expect(readFileSync(join(dir, "bad"), "utf8")).toMatch(
    /:30001\t.*\t<urn:s> <urn:%> "bad" \.\n.*:30002\t.*\toops\n.*:30003\t.*--base\t<urn:s> <urn:p> <rel>\n$/,
  );
  expect((await run(["decode", join(dir, "g.parquet")])).stdout).toMatch(
    /"29999" \.\n<urn:s> <urn:p> "last" \.\n$/,
  );
});

it("refuses a long JSON-LD graph that is named only at its end", async () => {
  const { run } = await served();
  const nodes = range(350, (i) => `{"@id":"urn:s${i}","urn:p":"${"x".repeat(1000)}"}`);
  const text = `{"@context":{},"@graph":[${nodes}],"@id":"urn:g"}`;
  expect((await run(["encode"], text)).stderr).toContain("move them before it");
  expect((await run(["ingest"], text)).code).toBe(0);
});

describe("a table with a bad row", () => {
  const server = sharedServer();

  it.each([
    ["1\t2\t9\t", "the object 9 is no ID of this register"],
    ["3\t2\t1\t", "a literal cannot be the subject"],
    ["1\t\t1\t", "the predicate is empty"],
    ["1\t2\tx\t", '"x" is not an ID'],
    ["1\t2\t1", "the last row is cut short"],
  ])("names the row of %j", async (row, cause) => {
    const { run } = server;
    const { stdout } = await run(["encode"], '<urn:s> <urn:p> "o" .');
    expect(await run(["decode"], stdout + row)).toMatchObject({
      code: 3,
      stderr: expect.stringContaining(`standard input:3: ${cause}`),
    });
  });
});

it("decodes Parquet only in its own ID space, also after a restore, a recovery and a rename", async () => {
  const [first, other, restored] = [await served(), await served(), await served()];
  const [table, backup] = ["g.parquet", "all.idem"].map((name) => join(tempDir(), name));
  await first.run(["encode", tempFile("g.trig", trig), "--scope", "doc", "--output", table]);
  await other.run(["encode", tempFile("g.trig", trig), "--scope", "doc"]);
  for (const args of [
    ["decode", table],
    ["resolve", table, "--column", "object", "--register", "terms"],
  ])
    expect(await other.run(args)).toMatchObject({
      code: 3,
      stdout: "",
      stderr: expect.stringContaining("another ID space"),
    });
  expect((await other.run(["decode", table, "--ignore-identity"])).stdout).toBe(nQuads);

  await first.run(["backup", backup]);
  await restored.run(["restore", backup]);
  await restored.run(["recover"]);
  expect((await restored.run(["decode", table])).stdout).toBe(nQuads);
  await restored.run(["registers", "rename", "terms", "moved"]);
  expect((await restored.run(["decode", table])).stderr).toContain("give --register moved");
  expect((await restored.run(["decode", table, "--register", "moved"])).stdout).toBe(nQuads);
});

it("says who can create the register, and what to do with one of another syntax", async () => {
  const token = "w".repeat(32);
  const { run } = await served({ tokens: `write:${token}` });
  const encode = async (...args) => (await run(["encode", "--token", token, ...args], trig)).stderr;
  expect(await encode()).toContain("the right admin must run `idem registers create terms --syntax term`");
  expect(await encode("--register", "default")).toContain("idem registers alter default --syntax term");
  const file = join(tempDir(), "g.ttl");
  writeFileSync(file, trig);
  expect(await encode(file, "--output", file)).toContain("is an input");
});

import { describe, expect, it } from "vitest";
import { range, sharedServer, tempFile } from "./support/harness.js";

const server = sharedServer();
const HEAD = "PREFIX : <urn:>\n";

/** The statements that come back from `encode` and `decode`, and what `encode` said. */
async function through(text, ...flags) {
  const { code, stdout, stderr } = await server.run([
    "encode",
    tempFile("g.trig", text),
    "--scope=s",
    ...flags,
  ]);
  const back = code === 0 ? (await server.run(["decode"], stdout)).stdout : "";
  return { code, stderr, statements: back.replace(/_:\S+/g, "_").split(" .\n").slice(0, -1) };
}

it("keeps every statement of nested reified triples in their graph", async () => {
  const { statements } = await through(
    `${HEAD}:g { << << << :a :b :c >> :p :q >> :r :s >> :t :u . } << << :a :b :c >> :p :q >> .`,
  );
  expect(statements.map((statement) => statement.endsWith("<urn:g>"))).toEqual([
    true,
    true,
    true,
    true,
    false,
    false,
  ]);
});

it("says once that a prefixed name after an object is read as the graph", async () => {
  const { stderr } = await through(
    `${HEAD}:g { :a :b :c } <urn:a> <urn:b> 1 <urn:g> .\n:a :b :c :d .\n:a :b 1 :d .`,
  );
  expect(stderr.match(/\d+: a fourth term/g)).toEqual(["3: a fourth term"]);
});

it("counts the terms of a graph without a dictionary too", async () => {
  const { stderr } = await through(`${HEAD}:a :b :a, 1, 1 .`, "--json");
  expect(JSON.parse(stderr)).toMatchObject({ statements: 3, terms: 3 });
});

describe("a bad statement of Turtle", () => {
  it.each([
    [':a :p 1, "x"@zh-classical ;\n :q 2 .', "subtag longer than 8"],
    [":a :p <urn:x,\\ny> .", "Unexpected"],
    [':a :p "x \\uD83D\\uDE00" .', "\\uD83D is half of a surrogate pair"],
    [':a :p "a "quote" .', "Unexpected"],
    [':a no:p """:x :y :z .\n:x :y :z .""" .', 'Undefined prefix "no:"'],
    [":a no:p 1 ; # the end.\n :q [ :r 2 ] .", 'Undefined prefix "no:"'],
  ])("such as %j is passed over whole, and the base, the prefixes and the graph stay", async (bad, cause) => {
    const text = `BASE <http://e.org/>\n${HEAD}:g {\n${bad}\n<s> :p [] }\n${bad}\n:s :p 1 .`;
    const { code, stderr, statements } = await through(text, "--skip-invalid");
    expect([code, statements]).toEqual([
      0,
      [
        "<http://e.org/s> <urn:p> _ <urn:g>",
        '<urn:s> <urn:p> "1"^^<http://www.w3.org/2001/XMLSchema#integer>',
      ],
    ]);
    expect(stderr).toContain("2 rejected");
    expect((await through(text)).stderr).toMatch(/g\.trig:4: /);
    expect(stderr).toContain(cause);
  });

  it.each([
    "@prefix : <urn:other: > .",
    ":a :b :c @prefix : <urn:other:> .",
    ":a :b BASE <urn:other:> :a :b :c .",
    "no:g { :a :b :c . }",
    "<< :a { :b :c >> :p :o .",
    ":g { PREFIX a: <urn:a:> }",
    "GRAPH :g { { :a :b :c }",
    "PREFIX e: <:x>",
    "@prefx : <urn:other:> .",
    "PREFX : <urn:other:> :a :b :c .",
    "prefix: <urn:other a:> :a :b :c .",
    ':s :c "Example.\n:a :b :c .\nEnd." .',
    ':s :p "say "hi. :a :b :c . " now" .',
    ":s :p [ :a :b . :c :d :e . ] .",
    ':a :b "one\n:x :y :z .\ntwo" .',
    ':a :b """open .',
  ])("such as %j ends the run, since what follows could be misread", async (bad) => {
    const { code, stderr } = await through(`${HEAD}${bad}\n:s :p :o .\n`, "--skip-invalid");
    expect(code).not.toBe(0);
    expect(stderr).toMatch(/g\.trig:2: /);
  });
});

it("reads a statement that is longer than what it holds back", async () => {
  const objects = range(1500, (i) => `"""${i} ${". ".repeat(700)}"""`);
  const { statements } = await through(`${HEAD}:s :p ${objects} . :s :p :last .`);
  expect(statements.map((statement) => /(\d+|last)/.exec(statement)[1])).toEqual([
    ...range(1500, String),
    "last",
  ]);
});

it.each([
  ["(", "brackets are nested over 100000 deep"],
  ["[:p ", "brackets are nested over 100000 deep"],
  ["<<( :s :p ", "nested deeper than 1024"],
])("refuses %j without end", async (opening, cause) => {
  const { code, stderr } = await through(`${HEAD}:s :p ${opening.repeat(100_001)}`);
  expect(code).not.toBe(0);
  expect(stderr).toContain(cause);
});

import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { run as runIdem, runOn, served, sharedServer, tempDir, tempFile } from "./support/harness.js";

const OBO = "http://purl.obolibrary.org/obo/";
const columns = (...names) => ["--subject", "--predicate", "--object"].flatMap((flag, i) => [flag, names[i]]);
const spo = columns("s", "p", "o");
const edge = `<${OBO}GO_1> <${OBO}RO_2> <${OBO}GO_3> .\n`;

describe("a table of edges", () => {
  const server = sharedServer();
  const run = (args, input) => server.run(args, input);
  const asRdf = async (args) => {
    const { code, stdout, stderr } = await run(["encode", ...args]);
    expect(code, stderr).toBe(0);
    return (await run(["decode"], stdout)).stdout;
  };

  it.each([
    ["e.tsv", "o\tnote\ts\tp\nGO:3\tx\tGO:1\tRO:2\n"],
    ["e.csv", `s,p,o\n<${OBO}GO_1>,RO:2,GO:3\n`],
    ["e.jsonl", '{"n":{"s":"GO:9"},"s":"GO:1","p":"RO:2","o":"GO:3","negated":false}\n\n'],
  ])("gets the IDs of the same statement in RDF, from %s", async (name, text) => {
    const files = [tempFile("g.nt", edge), tempFile(name, text)];
    const { stdout, stderr } = await run(["encode", ...files, ...spo, "--context", "obo"]);
    const [, ofRdf, ofTable] = stdout.split("\n");
    expect([ofTable, stderr]).toEqual([ofRdf, expect.stringMatching(/^2 statements, 3 terms/)]);
  });

  it("is read from a folder of Parquet, without its negated rows", async () => {
    const folder = join(tempDir(), "edges");
    mkdirSync(folder);
    const table = tempFile("e.csv", "s,p,o,negated\nGO:1,RO:2,GO:3,\nGO:1,RO:2,GO:4,true\n");
    await run(["expand", table, "--column", "s", "--context", "obo", "--output", join(folder, "a.parquet")]);
    expect(await asRdf([folder, ...spo, "--context", "obo", "--skip-invalid"])).toBe(edge);
  });

  it("takes SSSOM's own prefixes before any context", async () => {
    const file = tempFile(
      "m.tsv",
      "#curie_map:\n#  GO: https://e.org/\ns\tp\to\nGO:1\tskos:exactMatch\tRO:2\n",
    );
    expect(await asRdf([file, ...spo, "--context", "obo"])).toBe(
      `<https://e.org/1> <http://www.w3.org/2004/02/skos/core#exactMatch> <${OBO}RO_2> .\n`,
    );
  });

  it("uses the contexts of its register", async () => {
    await run(["registers", "create", "ruled", "--syntax", "term", "--context", "obo"]);
    const { stdout } = await run(["encode", ...spo, "--register", "ruled"], "s,p,o\nGO:1,RO:2,GO:3\n");
    expect((await run(["decode", "--register", "ruled"], stdout)).stdout).toBe(edge);
  });

  it("makes another IRI of each bare name, with --base", async () => {
    const file = tempFile("train.txt", "brazil\t/r/near\tRoute #66\na b\t007\ta%20b\n");
    expect(await asRdf([file, ...columns("1", "2", "3"), "--header", "no", "--base", "urn:n:"])).toBe(
      "<urn:n:brazil> <urn:n:/r/near> <urn:n:Route%20%2366> .\n<urn:n:a%20b> <urn:n:007> <urn:n:a%2520b> .\n",
    );
  });

  it("takes no cell for a CURIE or an IRI, with --bare-names", async () => {
    const file = tempFile("train.txt", 'Gene::9021\tGO:1\thttp://e.org/a #1\n"Heroes"\tr\tHeroes\n');
    const args = [file, ...columns("1", "2", "3"), "--header", "no", "--base", "urn:n:", "--ignore-quotes"];
    expect((await run(["encode", ...args])).stderr).toContain("or --bare-names");
    expect(await asRdf([...args, "--bare-names"])).toBe(
      "<urn:n:Gene::9021> <urn:n:GO:1> <urn:n:http://e.org/a%20%231> .\n<urn:n:%22Heroes%22> <urn:n:r> <urn:n:Heroes> .\n",
    );
  });

  it("is negated whatever spaces stand around the word", async () => {
    const file = tempFile("e.jsonl", '{"s":"urn:a","p":"urn:b","o":"urn:c","negated":"True "}\n');
    expect((await run(["encode", file, ...spo])).stderr).toContain("the edge does not hold");
  });

  it.each([
    ["a\tr\tb\n", [], "give --header yes or --header no"],
    ["#1_Hit\tr\tb\na\tr\tb\n", ["--header", "no"], ":1: the line may be a comment or an edge"],
  ])("does not pass over a first row of bare names, in %j", async (input, flags, message) => {
    const args = ["encode", ...columns("1", "2", "3"), "--base", "urn:n:", ...flags];
    expect(await run(args, input)).toMatchObject({ code: 3, stderr: expect.stringContaining(message) });
  });

  it("has an edge for each value of a list, with --separator", async () => {
    const file = tempFile("e.csv", "s,p,o\nGO:1,RO:2,GO:3|GO:4\nGO:1|GO:2,RO:2,GO:3|GO:4\n");
    expect(await asRdf([file, ...spo, "--context", "obo", "--separator", "|", "--skip-invalid"])).toBe(
      edge + edge.replace("GO_3", "GO_4"),
    );
  });

  it("guesses at no cell, and gives the remedy", async () => {
    const bad = [
      ["nope:1,", "in the object, no context knows the prefix .* --context"],
      [",", "in the object, the cell is empty"],
      ["GO:3|GO:4,", "is a list; give --separator"],
      ["a|b,", "is a list; give --separator"],
      ["brazil,", "--base"],
      ["GO:3 4,", "in the object, a space"],
      ["http://e.org/Issue #1,", "in the object, a space"],
      ["GO:3 ! a label,", "in the object, a space"],
      ["GO:3,Not", "predicate_modifier says that the edge does not hold"],
    ];
    const rows = [...bad.map(([cells]) => cells), "GO:3,"].map((cells) => `GO:1,RO:2,${cells}\n`);
    const args = [
      tempFile("e.csv", `s,p,o,predicate_modifier\n${rows.join("")}`),
      ...spo,
      "--context",
      "obo",
    ];
    const rejects = join(tempDir(), "bad.tsv");
    expect(await run(["encode", ...args])).toMatchObject({
      code: 3,
      stderr: expect.stringContaining("e.csv:2"),
    });
    expect(await asRdf([...args, "--rejects", rejects])).toBe(edge);
    expect(readFileSync(rejects, "utf8").trim().split("\n")).toEqual(
      bad.map(([, cause], i) => expect.stringMatching(`:${i + 2}\t.*${cause}`)),
    );
  });

  it.each([
    [[], "needs --subject, --predicate and --object"],
    [["--subject", "s"], "needs --subject, --predicate and --object"],
    [columns("s", "p", "x"), "lacks the column x;"],
    [columns("s", "p", "1"), "three different columns"],
    [[...spo, "--base", "https://e.org/a"], "must end in"],
    [[...spo, "--bare-names"], "needs --base"],
  ])("is refused with the flags %j", async (flags, message) => {
    const { code, stderr } = await run(["encode", tempFile("e.csv", "s,p,o\nurn:a,urn:b,urn:c\n"), ...flags]);
    expect([code > 0, stderr]).toEqual([true, expect.stringContaining(message)]);
  });
});

describe("a field of JSON Lines", () => {
  it("gains its ID or its value, and the rest of the line stays", async () => {
    const { run } = await served();
    const rest = '"n": 12345678901234567890.10, "in":{"u":"\\u0061,}"}';
    const { stdout } = await run(["ingest", "--column", "u"], `{"u":"urn:a", ${rest}}\r\n{"u":null}\n{}`);
    expect(stdout).toBe(`{"u":"urn:a", ${rest},"u_id":1}\r\n{"u":null,"u_id":null}\n{"u_id":null}\n`);
    expect((await run(["resolve", "--column", "i"], '{"i":1,"i_value":0}\n')).stdout).toBe(
      '{"i":1,"i_value":0,"i_value_2":"urn:a"}\n',
    );
    await run(["ingest", "--column", "d", "--kind", "json"], '{"d":[9007199254740993]}');
    expect((await run(["resolve", "--column", "i", "--kind", "json"], '{"i":1}')).stdout).toBe(
      '{"i":1,"i_value":[9007199254740993]}\n',
    );
  });

  it("is converted where it stands", async () => {
    const args = ["expand", "--column", "a", "--column", "b", "--context", "obo"];
    expect((await runOn(args, '{"b": "GO:2" ,"n":1.0,"a":"GO:1"}\n')).stdout).toBe(
      `{"b": "${OBO}GO_2" ,"n":1.0,"a":"${OBO}GO_1"}\n`,
    );
  });

  it.each([
    ['{"a":["GO:1"]}', "holds a list"],
    ['{"a":"GO:1","a":"GO:2"}', "twice"],
    ['{"a":"GO:\\ud800"}', "surrogate"],
    ['{"a":"GO:1"}\n{"a":', ":2: the line is no JSON object"],
    ['{"b":1}', 'no line has the field a; the first has ["b"]'],
  ])("is refused in %j", async (input, message) => {
    expect(await runOn(["expand", "--column", "a", "--context", "obo"], input)).toMatchObject({
      code: 3,
      stderr: expect.stringContaining(message),
    });
  });
});

it("names the register, and says when one that nobody chose does not join with the other", async () => {
  const { run } = await served();
  expect((await run(["encode"], edge)).stderr).toMatch(
    /^1 statements, 3 terms in \S+ s, register "terms"\n$/,
  );
  expect((await run(["ingest"], "urn:a")).stderr).toMatch(/"default", whose IDs do not join .* "terms"/);
  expect(JSON.parse((await run(["encode", "--json"], edge)).stderr)).toMatchObject({
    register: "terms",
    caution: expect.stringContaining('do not join with those of "default"'),
  });
  expect((await run(["ingest", "--register", "default"], "urn:a")).stderr).not.toContain("join");
  expect((await run(["ingest"], '{"a":1}')).stderr).not.toContain("join");
});

it("says nothing of a register that the caller may not read", async () => {
  const callerOf = (name, right, registers) => ({
    name,
    token: name.repeat(8),
    grants: [{ right, registers }],
  });
  const callers = [callerOf("owner", "admin", ["*"]), callerOf("guest", "write", ["default"])];
  const { url } = await served({ accessFile: tempFile("access.json", JSON.stringify({ callers })) });
  const runAs = ({ token }, command, input) => runIdem([command, "--url", url, "--token", token], { input });
  await runAs(callers[0], "encode", edge);
  expect((await runAs(callers[0], "ingest", "urn:a")).stderr).toContain("do not join");
  expect((await runAs(callers[1], "ingest", "urn:a")).stderr).toMatch(/^1 registered in [^\n]*\n$/);
});

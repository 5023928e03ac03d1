import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { collect, range, run, serve, served, start, tempFile, uris, website } from "./support/harness.js";

const GO = "http://purl.obolibrary.org/obo/GO_";

it("gives a table back with an ID column for each chosen one", async () => {
  const { run } = await served();
  const table = 'a;note;b\r\nurn:a;"x;\ny";urn:b\r\n;z;urn:a\r\nurn:b';
  const columns = ["--column", "a", "--column", "3"];
  expect((await run(["ingest", ...columns], table)).stdout).toBe(
    'a;note;b;a_id;b_id\r\nurn:a;"x;\ny";urn:b;1;2\r\n;z;urn:a;;1\r\nurn:b;;;2;\r\n',
  );
  const { stdout, stderr } = await run(["lookup", "--column", "a", "--json"], "a\nurn:b\nurn:c\n");
  expect(stdout).toBe('{"a":"urn:b","a_id":2}\n{"a":"urn:c","a_id":null}\n');
  expect(JSON.parse(stderr)).toMatchObject({ found: 1, unknown: 1 });
  expect((await run(["resolve", "--column", "id"], "id,n\n2,x\n")).stdout).toBe("id,n,id_value\n2,x,urn:b\n");
});

it("prints each JSON value on one line, with its numbers exact", async () => {
  const { run } = await served();
  const { stdout } = await run(
    ["ingest"],
    '[\n {\n  "a b": 9007199254740993\n },\n {"a b": 9007199254740992}\n]',
  );
  expect(stdout).toBe('1\t{"a b":9007199254740993}\n2\t{"a b": 9007199254740992}\n');
  expect((await run(["export", "--kind", "json", "--json", "--after-id", "1"])).stdout).toBe(
    '{"id":2,"value":{"a b":9007199254740992}}\n',
  );
});

it("prints each IRI of RDF once, over all files, and stores the prefixes", async () => {
  const { run, idem } = await served();
  const turtle = tempFile(
    "a.ttl.gz",
    gzipSync(
      `@prefix e: <urn:e:> . @prefix : <urn:x:> .\n${range(30_000, (i) => `e:s e:p e:${i % 3} .`).join("\n")}`,
    ),
  );
  const site = await website({ "/c": '{"@context":{"p":"urn:e:p"}}' });
  const jsonLd = tempFile("b.json", `{"@context":["${site.url}/c",{"f":"urn:f:"}],"@id":"f:s","p":1}`);
  expect([(await run(["ingest", jsonLd])).code, site.asked]).toEqual([3, []]);
  const { stdout } = await run(["ingest", turtle, jsonLd, "--store-prefixes", "default", "--fetch-contexts"]);
  expect(stdout).toBe("1\turn:e:s\n2\turn:e:p\n3\turn:e:0\n4\turn:e:1\n5\turn:e:2\n6\turn:f:s\n");
  expect(await idem.prefixes().convert("expand", ["e:1", "f:1"])).toEqual(["urn:e:1", "urn:f:1"]);
});

it("stores nothing of a file whose start is bad, and goes on when told to", async () => {
  const { run, idem } = await served();
  const file = tempFile("uris.txt", ["URI", ...uris(40_000), "urn:a b"].join("\n"));
  expect(await run(["ingest", file])).toMatchObject({
    code: 3,
    stdout: "",
    stderr: expect.stringContaining("uris.txt:1: "),
  });
  expect(await collect(idem.uris().export())).toEqual([]);
  const rejects = tempFile("rejects.tsv", "");
  const { code, stdout, stderr } = await run(["ingest", file, "--rejects", rejects]);
  expect([code, stdout.split("\n").length, stderr]).toEqual([
    0,
    40_001,
    expect.stringContaining("40000 registered, 2 rejected"),
  ]);
  expect(readFileSync(rejects, "utf8")).toMatch(/^.*:1\t.*\tURI\n.*:40002\ta space .*\turn:a b\n$/);
});

it("names the line of a bad cell, and passes over a bad statement", async () => {
  const { run } = await served();
  expect((await run(["ingest", "--column", "u"], 'n,u\n"a\nb",\nc,bad value\n')).stderr).toContain(
    "standard input:4: ",
  );
  const { stdout, stderr } = await run(
    ["ingest", "--format", "ntriples", "--skip-invalid"],
    "<urn:a> oops\n<urn:a> <urn:a> <urn:b> .",
  );
  expect([stdout, stderr]).toEqual([
    "1\turn:a\n2\turn:b\n",
    expect.stringContaining("standard input:1\tUnexpected"),
  ]);
});

it("takes and gives CURIEs through a context", async () => {
  const { run } = await served();
  expect((await run(["ingest", "--context", "obo"], `GO:1\n${GO}1\n`)).stdout).toBe(`1\tGO:1\n1\t${GO}1\n`);
  expect((await run(["resolve", "1", "2", "--context", "obo"])).stdout).toBe("1\tGO:1\n2\t\n");
  expect((await run(["lookup", `${GO}1`, "urn:none"])).stdout).toBe(`1\t${GO}1\n\turn:none\n`);
});

it("ends quietly when its reader leaves", async () => {
  const { child, finished } = start([
    "ingest",
    tempFile("u.txt", uris(50_000).join("\n")),
    "--url",
    (await serve()).url,
  ]);
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await finished).toMatchObject({ code: 0, stderr: "" });
});

it("converts arguments and lines with no server, and counts what it cannot", async () => {
  expect(await run(["compress", `${GO}1`, "urn:x", "--context", "obo"])).toMatchObject({
    code: 0,
    stdout: "GO:1\nurn:x\n",
    stderr: expect.stringContaining("1 converted, 1 unconverted"),
  });
  const map = tempFile("map.json", '{"ex": ["urn:ex:", "urn:old:"]}');
  expect((await run(["standardize", "--map", map], { input: "urn:old:1\n[ex:2]\n" })).stdout).toBe(
    "urn:ex:1\nex:2\n",
  );
  expect(await run(["expand", "--map", map, "--strict"], { input: "ex:1\nno:2\n" })).toMatchObject({
    code: 3,
    stderr: expect.stringContaining(':2: "no:2"'),
  });
  expect((await run(["validate", "GO:0006915", "GO:ABC"])).stdout).toBe(
    "valid\tGO:0006915\npattern_mismatch\tGO:ABC\n",
  );
  expect((await run(["validate", "--column", "t"], { input: "t,n\nno-such:1,2\n" })).stdout).toBe(
    "t,n,t_verdict\nno-such:1,2,unknown_prefix\n",
  );
});

it("rewrites a file in place, and keeps all that it does not convert", async () => {
  const table = (first, second) =>
    `Title\r\n\r\nn ;"Term"\r\n"é;\n" ;${first}\r\n;\r\n 2 ;"${second}"\r\n3;urn:x`;
  const stored = (text) => iconv.encode(text, "utf-16be", { addBOM: true });
  const file = tempFile("t.csv.gz", gzipSync(stored(table(`${GO}1`, `${GO}2`))));
  chmodSync(file, 0o640);
  const before = readFileSync(file);
  const args = ["compress", file, "--column", "term", "--context", "obo", "--in-place"];
  expect([(await run([...args, "--strict"])).code, readFileSync(file)]).toEqual([3, before]);
  expect((await run(args)).code).toBe(0);
  expect(gunzipSync(readFileSync(file))).toEqual(stored(table("GO:1", "GO:2")));
  expect([statSync(file).mode & 0o777, readdirSync(dirname(file))]).toEqual([0o640, ["t.csv.gz"]]);
});

it("discovers the namespaces in JSON, past those that are known", async () => {
  const input = `{"a":["https://a.example/x/1","some/text"],"b":"${GO}1"}`;
  expect((await run(["discover", "--context", "obo", "--to", "turtle"], { input })).stdout).toBe(
    "@prefix ns1: <https://a.example/x/> .\n",
  );
});

it("registers no damaged text, and fetches no URL", async () => {
  const { run } = await served();
  const site = await website({});
  expect((await run(["ingest"], "urn:a\u200B\n")).stderr).toContain("invisible character");
  expect([(await run(["ingest", site.url])).code, site.asked]).toEqual([2, []]);
  await run(["prefixes", "import", "-"], '{"ex": " urn:ex: "}');
  expect((await run(["expand", "ex:1"])).stdout).toBe("urn:ex:1\n");
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { eventually, session, sharedServer, start, tempDir, tempFile, uris } from "./support/harness.js";

const server = sharedServer();
const GO_1 = "http://purl.obolibrary.org/obo/GO_1";
let count = 0;

/** A new register, and a way to run a command on it. */
async function create(...flags) {
  const name = `r${count++}`;
  const { code, stdout, stderr } = await server.run(["registers", "create", name, ...flags]);
  expect(code, stderr).toBe(0);
  return { name, listed: stdout, run: (args, input) => server.run([...args, "--register", name], input) };
}
const valuesOf = ({ stdout }) => stdout.match(/(?<=\t).*/g) ?? [];

describe("export --follow", () => {
  const follow = (name, ...flags) =>
    start(["export", "--follow", "--register", name, "--url", server.url, ...flags]);

  it.each([
    ["rows", "SIGINT"],
    ["blocks", "SIGTERM"],
  ])("prints each entry of %s as it arrives, and ends well on %s", async (layout, signal) => {
    const { name } = await create("--layout", layout);
    const register = server.idem.uris(name);
    for (const value of ["urn:a", "urn:b"]) await register.register(value);
    const { output, stop } = follow(name, "--after-id", "1");
    await eventually(() => output.stdout).toBe("2\turn:b\n");
    await register.register("urn:c");
    await eventually(() => output.stdout).toContain("urn:c");
    expect(await stop(signal)).toEqual({
      code: 0,
      stdout: "2\turn:b\n3\turn:c\n",
      stderr: expect.stringMatching(/^2 exported/),
    });
  });

  it.each([
    ["is dropped", (name) => server.idem.admin.dropRegister({ name, kind: "uri" }), /there is no|replaced/],
    [
      "loses an ID",
      async (name) => (await session())(`delete from ${server.schema}.uri_${name}`),
      /has lost IDs/,
    ],
  ])("fails if its register %s", async (_, harm, message) => {
    const { name, run } = await create();
    await run(["ingest"], "urn:a\n");
    const { output, finished } = follow(name);
    await eventually(() => output.stdout).not.toBe("");
    await harm(name);
    expect(await finished).toEqual({ code: 1, stdout: "1\turn:a\n", stderr: expect.stringMatching(message) });
  });

  it("ends at --limit, and takes no --output", async () => {
    const { run } = await create("--kind", "json");
    await run(["ingest", "--format", "jsonl"], '{"a":1}\n');
    const args = ["export", "--follow", "--kind", "json"];
    expect((await run([...args, "--limit", "1", "--json"])).stdout).toBe('{"id":1,"value":{"a":1}}\n');
    expect((await run([...args, "--output", join(tempDir(), "a.tsv")])).code).toBe(2);
  });
});

it("export --dictionary gives what encode does, and only for terms", async () => {
  const { run } = await create("--syntax", "term", "--layout", "blocks");
  const file = join(tempDir(), "terms.tsv");
  await run(["encode", "--dictionary", file], '<urn:a> <urn:a> "=a"@en, "", <<( <urn:a> <urn:a> 1 )>> .');
  expect((await run(["export", "--dictionary"])).stdout).toBe(readFileSync(file, "utf8"));
  expect((await run(["export", "--dictionary", "--json", "--limit", "1"])).stdout).toBe(
    '{"id":1,"term":"urn:a","kind":"iri","text":"urn:a","datatype":null,"language":null,"direction":null}\n',
  );
  expect((await run(["export", "--dictionary", "--context", "obo"])).code).toBe(2);
  expect((await server.run(["export", "--dictionary"])).stderr).toContain("has the syntax iri");
});

describe.each(["rows", "blocks"])("ingest --only-new, into %s,", (layout) => {
  it("prints each new value once, of all runs and requests", async () => {
    const { run } = await create("--layout", layout);
    const all = uris(25_000);
    await run(["ingest"], all.slice(0, 100).join("\n"));
    const file = tempFile("a.txt", [...all, ...all.toReversed()].join("\n"));
    const runs = await Promise.all([
      run(["ingest", file, "--only-new"]),
      run(["ingest", file, "--only-new"]),
    ]);
    expect(runs.flatMap(valuesOf).sort()).toEqual(all.slice(100).sort());
    const again = await run(["ingest", "--only-new", "--json"], `${all[0]}\n`);
    expect([again.stdout, JSON.parse(again.stderr)]).toMatchObject(["", { registered: 1, created: 0 }]);
  });

  it("prints the rows of a table that created a value, and the new IRIs of RDF", async () => {
    const { run } = await create("--layout", layout);
    await run(["ingest"], "urn:a\n");
    const table = tempFile("a.csv", "x,y\nurn:a,urn:a\nurn:a,urn:b\nurn:b,no uri\n,\nurn:b,urn:a\n");
    expect(
      await run(["ingest", table, "--column", "x", "--column", "y", "--only-new", "--skip-invalid"]),
    ).toEqual({
      code: 0,
      stdout: "x,y,x_id,y_id\nurn:a,urn:b,1,2\n",
      stderr: expect.stringContaining("7 registered, 1 rejected, 1 created"),
    });
    const graph = tempFile("a.nt", "<urn:a> <urn:c> <urn:c> .\n<urn:b> <urn:c> <urn:a> .\n");
    expect(valuesOf(await run(["ingest", graph, "--only-new"]))).toEqual(["urn:c"]);
    const [parquet, csv] = ["a.parquet", "a.csv"].map((name) => join(tempDir(), name));
    await run(["ingest", "--only-new", "--output", csv], "urn:a\nurn:d\nurn:d\n");
    expect(readFileSync(csv, "utf8")).toBe("id,value\n4,urn:d\n");
    await run(["export", "--output", parquet]);
    const refused = await run(["ingest", parquet, "--column", "value", "--only-new", "--output", parquet]);
    expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining("from Parquet to Parquet") });
  });
});

describe("a register's rules", () => {
  it("show in the list, and come from no variable", async () => {
    const { name, listed } = await create(
      "--context",
      "obo,linked_data",
      "--normalize",
      "url",
      "--layout",
      "blocks",
    );
    expect(listed).toMatch(/\tlogged\tblocks\tcontext=obo,linked_data\tnormalize=url\n$/);
    expect((await server.run(["registers", "list"])).stdout).toContain(listed);
    const all = (await server.run(["registers", "list", "--json"])).stdout.trim().split("\n").map(JSON.parse);
    expect(all.find((info) => info.name === name)).toMatchObject({
      contexts: ["obo", "linked_data"],
      normalize: "url",
    });
    const env = { IDEM_CONTEXT: "obo", IDEM_NORMALIZE: "url", IDEM_URL: server.url };
    expect((await start(["registers", "create", "plain"], { env }).finished).stdout).toMatch(/\tlogged\n$/);
  });

  it("expand CURIEs with no flag and no hint", async () => {
    const { run } = await create("--context", "obo");
    expect(await run(["ingest", "--only-new"], `GO:1\n${GO_1}\n`)).toEqual({
      code: 0,
      stdout: "1\tGO:1\n",
      stderr: expect.stringMatching(/^2 registered, 1 created in \S+ s, register "\w+"\n$/),
    });
    expect((await run(["lookup", "GO:1", GO_1])).stdout).toBe(`1\tGO:1\n1\t${GO_1}\n`);
    expect((await run(["ingest"], "nope:1\n")).stderr).toContain('the prefix "nope" is not in obo');
  });

  it("give the spellings of a URL one ID", async () => {
    const { run } = await create("--normalize", "url");
    const spellings = "HTTP://A.org:80/b/../c d#e\nhttp://a.org/c%20d\n";
    expect((await run(["ingest"], spellings)).stdout).toMatch(/^1\t.*\n1\t.*\n$/);
    expect((await run(["export"])).stdout).toBe("1\thttp://a.org/c%20d\n");
  });

  it("hold for encode, whose dictionary has the terms as they are stored", async () => {
    const { run } = await create("--syntax", "term", "--context", "obo", "--layout", "blocks");
    const file = join(tempDir(), "terms.tsv");
    const { stdout } = await run(["encode", "--dictionary", file], `<GO:1> <${GO_1}> "GO:1" .`);
    expect(stdout).toContain("\n1\t1\t2\t\n");
    expect(readFileSync(file, "utf8")).toBe((await run(["export", "--dictionary"])).stdout);
  });
});

it("export --context tells the stored text GO:1 from the URI of GO:1", async () => {
  const { run } = await create("--layout", "blocks");
  expect((await run(["ingest"], `GO:1\n${GO_1}\n`)).stderr).toContain("looks like a CURIE");
  expect((await run(["export", "--context", "obo"])).stdout).toBe("1\t<GO:1>\n2\tGO:1\n");
});

import { Operation } from "@idem/client/proto";
import { expect, it } from "vitest";
import {
  collect,
  databaseUrl,
  eventually,
  failure,
  newSchema,
  range,
  run,
  sdk,
  serve,
  session,
  spawnServer,
  tempFile,
  website,
} from "./support/harness.js";
import { proxyDatabase, proxyServer } from "./support/proxy.js";

it("agrees on one winner among racing writers in two processes", async () => {
  const schema = newSchema();
  const servers = await Promise.all(
    range(2, () => spawnServer(["--database-url", databaseUrl, "--schema", schema])),
  );
  const writers = range(8, (i) => sdk({ url: servers[i % 2].url }).prefixes("raced"));
  const race = (write) => Promise.all(writers.map(write));
  for (let round = 0; round < 5; round++) {
    for (const record of [
      (i) => ({ prefix: `a${round}-${i}`, namespace: `urn:a${round}:` }),
      (i) => ({ prefix: `b${round}-${i}`, namespace: `urn:b${round}:${i}`, prefixSynonyms: [`b${round}`] }),
    ]) {
      const outcomes = (await race((writer, i) => writer.store([record(i)]))).flat();
      expect(outcomes.filter(({ status }) => status === "stored")).toHaveLength(1);
      expect(new Set(outcomes.map(({ prefix }) => prefix)).size).toBe(1);
    }
  }
  const named = await race((writer, i) => writer.getOrGenerate(`https://example.org/${i % 4}/parts#`));
  expect(named.filter(({ generated }) => generated)).toHaveLength(4);
  expect(new Set(named.map(({ prefix }) => prefix)).size).toBe(4);

  const sql = await session();
  const second = sql(`insert into ${schema}.prefix_spellings values ('raced', 'parts', 'prefix', 1, 'b0')`);
  expect((await failure(second)).code).toBe("23505");
});

it("keeps contexts across a restart", async () => {
  const first = await serve();
  const record = {
    prefix: "é",
    namespace: "urn:é:",
    prefixSynonyms: ["z", "a"],
    namespaceSynonyms: ['urn:"\\'],
    pattern: "\\d",
  };
  await first.idem.prefixes("kept").store([record, { prefix: "gone", namespace: "urn:gone:" }]);
  await first.idem.prefixes("kept").remove("gone");
  await first.close();
  expect([...(await (await serve({ schema: first.schema })).idem.prefixes("kept").load())]).toEqual([record]);
});

it("converts with the database gone, and catches up when it is back", async () => {
  const [writer, database] = [await serve(), await proxyDatabase()];
  const reader = (await serve({ schema: writer.schema, databaseUrl: database.url })).idem.prefixes(
    "default",
    "obo",
  );
  await writer.idem.prefixes().store({ a: "urn:a:" });
  const expand = () => reader.convert("expand", ["a:1", "b:1"]);
  expect(await expand()).toEqual(["urn:a:1", undefined]);
  database.down = true;
  database.cut();
  await writer.idem.prefixes().store({ b: "urn:b:" });
  expect(await expand()).toEqual(["urn:a:1", undefined]);
  database.down = false;
  await eventually(expand).toEqual(["urn:a:1", "urn:b:1"]);
});

it("brings a watched converter up to date after a lost connection", async () => {
  const { url, idem } = await serve();
  const link = await proxyServer(url);
  await idem.prefixes().store({ a: "urn:a:" });
  const errors = [];
  const watched = await sdk({ url: link.url, retry: { retries: 0 } })
    .prefixes()
    .watch({ onError: (error) => errors.push(error.code) });
  link.down = true;
  link.cut();
  await idem.prefixes().remove("a");
  await idem.prefixes().store({ b: "urn:a:" });
  await eventually(() => errors[0]).toBe("unavailable");
  link.down = false;
  await eventually(() => [...watched].map(({ prefix }) => prefix)).toEqual(["b"]);
});

it("pages a list, counts a store, and answers a stream in order", async () => {
  const { prefix } = await serve();
  const mappings = ["c", "a", "b", "a"].map((name) => ({ prefix: name, namespace: `urn:${name}:` }));
  expect(await prefix.storePrefixes({ mappings })).toMatchObject({ stored: 3, skipped: 1 });
  expect(await prefix.listPrefixes({ pageSize: 2 })).toMatchObject({
    records: [{ prefix: "a" }, { prefix: "b" }],
    nextAfterPrefix: "b",
    total: 3,
  });
  expect(await prefix.listPrefixes({ afterPrefix: "b" })).toMatchObject({
    records: [{ prefix: "c" }],
    nextAfterPrefix: "",
  });
  async function* requests() {
    yield { operation: Operation.COMPRESS, inputs: ["urn:a:1", "urn:z:1"] };
    yield { operation: Operation.VALIDATE_SYNTAX, inputs: ["z:1", "3z:1"] };
  }
  expect((await collect(prefix.streamConvert(requests()))).map(({ outputs }) => outputs)).toEqual([
    ["a:1", ""],
    ["z:1", ""],
  ]);
  expect((await failure(prefix.convert({ inputs: ["a"] }))).rawMessage).toContain("operation: must be given");
});

it("adds, lists, exports and removes with the command", async () => {
  const env = { IDEM_URL: (await serve()).url };
  const idem = (...args) => run(["prefixes", ...args], { env });
  await idem("add", "ex", "https://example.org/", "--prefix-synonym", "EX");
  await idem("add", "ex", "--prefix-synonym", "e");
  await idem("add", "foaf");
  await idem("add", "https://acme.example/parts#");
  expect(await idem("add", "other", "https://example.org/")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('has "ex"'),
  });
  await idem("remove", "foaf");
  expect((await idem("list")).stdout).toBe("ex\thttps://example.org/\nparts\thttps://acme.example/parts#\n");
  expect(JSON.parse((await idem("export")).stdout)[0].prefix_synonyms).toEqual(["EX", "e"]);
});

it("warns with the command, says what it removes, and removes a synonym alone", async () => {
  const env = { IDEM_URL: (await serve()).url };
  const idem = (...args) => run(["prefixes", ...args], { env });
  const said = (text, code = 0) => ({ code, stderr: expect.stringMatching(text) });
  expect(await idem("add", "http", "<urn:a:>")).toMatchObject(
    said(/^warning: .*scheme.*\nwarning: .*brackets.*\n$/),
  );
  expect(await idem("add", "123:")).toMatchObject(said(/^warning: .*"123:".*\n$/));
  expect(await run(["prefixes", "import", "-"], { env, input: '{"ftp":"urn:f:"}' })).toMatchObject(
    said(/^warning: .*"ftp"/),
  );
  await idem("add", "ex", "urn:ex:", "--prefix-synonym", "EX", "--prefix-synonym", "xe", "--pattern", "\\d+");
  expect(await idem("add", "ex", "--namespace-synonym", "urn:EX:")).toMatchObject(
    said(/^warning: .*second IDs.*\n$/),
  );

  expect(await idem("remove", "urn:EX:")).toMatchObject(said(/--namespace-synonym/, 1));
  for (const synonym of ["ex", "nope"])
    expect(await idem("remove", "ex", "--prefix-synonym", synonym)).toMatchObject(
      said(/nothing was removed/, 1),
    );
  expect((await idem("remove", "ex", "--prefix-synonym", "")).code).not.toBe(0);
  expect(await idem("remove", "ex", "--prefix-synonym", "xe")).toMatchObject(
    said(/^removed the prefix synonym "xe"; "ex" stays\n$/),
  );
  const whole = await idem("remove", "EX");
  expect(whole.stdout).toBe("ex\turn:ex:\n");
  expect(whole).toMatchObject(
    said(
      /"ex" with .*"urn:ex:", .*"EX", .*"urn:EX:", the pattern \\d\+\n"EX" was a synonym.*--prefix-synonym/,
    ),
  );
});

it("imports a file, a URL, and the upstream version of a built-in context", async () => {
  const { url, idem } = await serve();
  const site = await website({
    "/c.jsonld": '{"@context":{"b":"urn:b:","a":"urn:other:"}}',
    "/linkml/prefixmaps/main/src/prefixmaps/data/obo.csv":
      "context,prefix,namespace,status\nobo,NEW,urn:new:,canonical\n",
  });
  const load = (...args) => run(["prefixes", "import", ...args, "--url", url]);
  await load(tempFile("map.csv", Buffer.from("\uFEFFPrefix;URI\r\na;urn:é:\r\n", "utf16le")));
  expect((await load(`${site.url}/c.jsonld`)).stderr).toBe(
    'skipped "a": "a" stands for "urn:é:"\nprefixes: 1 stored, 0 known, 1 skipped\n',
  );
  await load("obo", "--upstream", "--upstream-url", site.url, "--context", "today");
  expect(await idem.prefixes("default", "today").convert("expand", ["a:1", "b:1", "NEW:1"])).toEqual([
    "urn:é:1",
    "urn:b:1",
    "urn:new:1",
  ]);
  expect(await load(`${site.url}/missing`)).toMatchObject({
    code: 3,
    stderr: expect.stringContaining("answered 404"),
  });
});

it("goes on using a context that was stored under a name which is built in now", async () => {
  const { url, idem, schema } = await serve();
  await expect(idem.prefixes("merged.oak").store({ GO: "urn:go:" })).rejects.toThrow("built");
  const sql = await session();
  await sql(`insert into ${schema}.prefix_contexts (name) values ('bioregistry.full')`);
  await idem.prefixes("bioregistry.full").store({ doid: "urn:mine:" });
  expect(await idem.prefixes("bioregistry.full").convert("expand", ["doid:1"])).toEqual(["urn:mine:1"]);
  expect((await run(["expand", "doid:1", "--context", "bioregistry.full", "--url", url])).stdout).toBe(
    "urn:mine:1\n",
  );
});

it("knows all of merged behind an empty context, and keeps the IDs that URIs had through the two", async () => {
  const { idem, url } = await serve();
  const curies = ["NCBITaxon:9606", "UBERON:0002107", "MESH:D014812", "xsd:string"];
  const uris = await idem.prefixes("merged").convert("expand", curies);
  const expanded = await run(["expand", ...curies, "--context", "default,merged", "--url", url]);
  expect(expanded.stdout).toBe(`${uris.join("\n")}\n`);
  const synonym = "https://identifiers.org/mesh:D014812";
  const ids = await idem.uris().registerMany([...uris, synonym]);
  const register = idem.curies({ contexts: ["default", "merged"] });
  expect(await register.registerMany([...curies, synonym])).toEqual(ids);
  expect(await register.resolveMany(ids.slice(0, 4))).toEqual(curies);
});

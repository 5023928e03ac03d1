import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { collect, newSchema, root, served, session } from "./support/harness.js";

const read = (path) => readFileSync(join(root, path), "utf8");

async function serveFormat(format) {
  const schema = newSchema();
  await (await session())(read(`test/released/format-${format}.sql`).replaceAll(/\breleased\b/g, schema));
  return served({ schema });
}

// A line may be added to this file, and never changed or removed.
it("keeps the released exports", async () => {
  const lines = [];
  for (const [entry, target] of Object.entries(JSON.parse(read("packages/client/package.json")).exports)) {
    if (entry === "./internal") continue;
    const file = target.default ?? target;
    const name = `@idem/client${entry.slice(1)}`;
    const listed = [
      ...read(`packages/client/${file.replace(/js$/, "d.ts")}`).matchAll(/^export (?:type )?\{(.*)\}/gm),
    ];
    const declared = listed.flatMap(([, names]) => names.replaceAll("type ", "").match(/\w+/g));
    for (const member of [...new Set([...declared, ...Object.keys(await import(name))])].sort())
      lines.push(`${name} ${member}\n`);
  }
  await expect(lines.join("")).toMatchFileSnapshot("released/exports.txt");
});

it.each([
  { format: 1, nextLabel: 8n },
  // It had skipped to 6,000,000,000, and skips again, since it knows that it is now in another cluster.
  { format: 2, nextLabel: 7_000_000_001n },
])("opens a database of stored format $format, and reads it whole", async ({ format, nextLabel }) => {
  const { idem } = await serveFormat(format);
  const contents = [
    [idem.uris(), { 1: "https://example.org/é", 2: "urn:a" }],
    [idem.uris("labels"), { 7: "any\ttext" }],
    [idem.uris("scratch"), { 1: "urn:unlogged" }],
    [idem.uris("old"), { 1: "urn:adopted" }],
    [idem.jsonText(), { 1: '{"a":9007199254740993,"b":[1,1e+21,"😀\\n"]}' }],
    [idem.jsonText("events"), { 1: '{"kind":"x"}' }],
  ];
  for (const [register, entries] of contents) {
    const exported = await collect(register.export());
    expect(Object.fromEntries(exported.map(({ id, value }) => [id, value]))).toEqual(entries);
    expect(await register.registerMany(Object.values(entries))).toEqual(Object.keys(entries).map(BigInt));
  }
  expect(await idem.admin.listRegisters()).toHaveLength(contents.length);
  expect(await idem.uris("labels").register("new")).toBe(nextLabel);
  expect([...(await idem.prefixes("default", "mine").load())]).toEqual([
    {
      prefix: "ex",
      namespace: "https://example.org/",
      prefixSynonyms: ["EX"],
      namespaceSynonyms: ["http://example.org/"],
      pattern: "\\d+",
    },
    { prefix: "a", namespace: "urn:a:", prefixSynonyms: [], namespaceSynonyms: [] },
  ]);
});

// The IDs of a graph hang on the terms' stored forms, on the file's scope, and on how the parser numbers blank nodes.
it("opens stored format 3, gives its graph the same IDs again, and decodes the Parquet file of that time", async () => {
  const { run } = await serveFormat(3);
  const encoded = await run(["encode", join(root, "test/released/graph.trig")]);
  expect(encoded.stdout.replaceAll("\t", " ").trim().split(/ ?\n/).slice(1).join("; ")).toBe(
    "1 2 3; 1 2 4; 1 2 5; 1 2 6; 1 2 7; 8 9 10; 8 11 12; 13 2 8; 1 2 13; 1 2 14 15",
  );
  const decoded = await run(["decode", join(root, "test/released/graph.parquet")]);
  expect(decoded.stdout).toBe(read("test/released/graph.nq"));
});

// The IDs of blocks hang on the hash, and their reading on the checksums.
it("opens stored format 4, and finds and reads all of its blocks", async () => {
  const { idem } = await serveFormat(4);
  const contents = [
    [idem.uris(), { 1: "https://example.org/é", 2: "urn:a", 7: "urn:low", 100: "urn:high" }],
    [idem.jsonText("events"), { 1: '{"a":9007199254740993,"b":[1,1e+21,"😀"]}' }],
  ];
  for (const [register, entries] of contents) {
    const exported = await collect(register.export());
    expect(Object.fromEntries(exported.map(({ id, value }) => [id, value]))).toEqual(entries);
    expect(await register.registerMany(Object.values(entries))).toEqual(Object.keys(entries).map(BigInt));
  }
  expect(await idem.uris().register("urn:new")).toBe(1_000_000_101n);
  expect(await idem.admin.check({ kind: "uri" })).toEqual({ values: 5, faults: [] });
});

// IDs hang on the rules, and a block on the hash of its value.
it.each(["stored format 5", "the backup file 2"])(
  "opens %s, with its rules and its erasures",
  async (what) => {
    const { idem } = await (what.startsWith("stored") ? serveFormat(5) : served());
    if (!what.startsWith("stored"))
      await idem.admin.restore([readFileSync(join(root, "test/released/backup-2.idem"))]);
    const [pages, rejected, erased] = [idem.uris("pages"), [], []];
    const spellings = ["HTTP://example.org/a%20b#c", "ex:blocked", "ex:d"];
    expect(await pages.registerMany(spellings, { onInvalid: ({ reason }) => rejected.push(reason) })).toEqual(
      [1n, 0n, 4n],
    );
    await pages.resolveMany([1n, 2n, 3n, 5n], { onErased: (index) => erased.push(index) });
    expect([rejected, erased]).toEqual([["blocked"], [1, 2]]);
    expect(await idem.admin.check({ registers: ["pages"] })).toEqual({ values: 2, faults: [] });
  },
);
